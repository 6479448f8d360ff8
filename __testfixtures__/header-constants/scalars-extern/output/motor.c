#include "motor.h"

const int poles = 2 * 2;
const unsigned top_speed = 900;
const int gear = 3;

static int rest = idle;
int speed(void) { return top_speed / poles + *&gear + rest; }

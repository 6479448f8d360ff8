#include "motor.h"

static int rest = idle;
int speed(void) { return top_speed / poles + *&gear + rest; }

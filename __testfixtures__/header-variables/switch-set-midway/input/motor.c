#include "motor.h"

int speed = 3;

void step(void) { ticks += speed; }

#include "motor.h"

STORAGE int ticks;

int speed = 3;

void step(void) { ticks += speed; }

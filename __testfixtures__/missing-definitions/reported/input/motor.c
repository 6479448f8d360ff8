#include "motor.h"

void *motor_gear(void) { return &gear; }

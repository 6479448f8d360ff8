#include "fan.h"
int fan_speed(void) { fault = 2; return speed; }

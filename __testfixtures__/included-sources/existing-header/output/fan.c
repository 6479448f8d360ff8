#include "fan.h"
int fan_speed(void) { return 1; }

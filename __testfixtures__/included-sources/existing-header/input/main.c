#include <stdio.h>
#include "fan.h"
#include "fan.c"
#include "pump.c"
int main(void) { pump_start(); printf("%d", pump_rate + fan_speed()); return 0; }

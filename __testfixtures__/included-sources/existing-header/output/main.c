#include <stdio.h>
#include "fan.h"
#include "pump.h"
int main(void) { pump_start(); printf("%d", pump_rate + fan_speed()); return 0; }

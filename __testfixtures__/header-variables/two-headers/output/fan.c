#include "fan.h"
#include "board.h"

int fault;
int speed = 40;

int fan_speed(void) { fault = 2; return speed; }

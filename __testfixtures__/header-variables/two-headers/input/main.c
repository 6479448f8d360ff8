#include <stdio.h>
#include "board.h"
#include "fan.h"
int main(void) { int got = fan_speed(); printf("%d %d %d", got, mode, fault); return 0; }

#include <stdio.h>
#include "board.h"

int clock_mhz = 8;

int main(void) { printf("%d %d", board_leds() * (leds > 0), clock_mhz); return 0; }

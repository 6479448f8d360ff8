#include <stdio.h>
#include "board.h"
int main(void) { printf("%d %d", board_leds() * (leds > 0), clock_mhz); return 0; }

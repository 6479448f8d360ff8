#include "board.h"

int leds = 1;

int board_leds(void) { return leds; }

#include "board.h"

int leds = 4;

int board_leds(void) { return leds; }

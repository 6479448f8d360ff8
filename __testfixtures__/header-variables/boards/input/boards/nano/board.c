#include "board.h"
int board_leds(void) { return leds; }

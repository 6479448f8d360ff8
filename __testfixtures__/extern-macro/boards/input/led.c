#include "board.h"

int blink() { return ++leds; }

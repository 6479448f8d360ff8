/*
 * The LEDs.
 */

#include <board/pins.h>

int led_count(void) { return LEDS; }

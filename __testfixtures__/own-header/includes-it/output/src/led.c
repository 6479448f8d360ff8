/*
 * The LEDs.
 */

#include <board/pins.h>
#include <board/led.h>

int led_count(void) { return LEDS; }

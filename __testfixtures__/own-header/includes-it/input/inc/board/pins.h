#define LEDS 1

#include <avr/pgmspace.h>
static const uint8_t sine[] PROGMEM = {0, 90, 127};
static const uint8_t noise[] PROGMEM = {7, 1, 4};
uint8_t sample(uint8_t i);

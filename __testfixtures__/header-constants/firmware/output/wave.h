#include <avr/pgmspace.h>
extern const uint8_t sine[3] PROGMEM;
static const uint8_t noise[] PROGMEM = {7, 1, 4};
uint8_t sample(uint8_t i);

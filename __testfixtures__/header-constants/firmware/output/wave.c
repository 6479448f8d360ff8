#include "wave.h"

const uint8_t sine[] PROGMEM = {0, 90, 127};

uint8_t sample(uint8_t i) {
#ifdef DITHER
  i += pgm_read_byte(&noise[i]);
#endif
  return pgm_read_byte(&sine[i]);
}

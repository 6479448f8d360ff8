#include "wave.h"

uint8_t sample(uint8_t i) {
#ifdef DITHER
  i += pgm_read_byte(&noise[i]);
#endif
  return pgm_read_byte(&sine[i]);
}

#include "wave.h"

int main(void) { return sample(PINB) + pgm_read_byte(sine + PINC); }

#include "frame.h"

unsigned char frame[64] __attribute__((at(0x20001000)));

void frame_clear(void) { frame[0] = 0; }

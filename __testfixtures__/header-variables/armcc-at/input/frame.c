#include "frame.h"

void frame_clear(void) { frame[0] = 0; }

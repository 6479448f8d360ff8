#define WINDOW 4
#define FRAME 1
#include "ring.h"

char frame[FRAME];

#undef FRAME
#define FRAME 99
#include <stddef.h>

char ring[8];

int ring_size(void) { return sizeof ring + window[0]; }

#define WINDOW 4
#define FRAME 1
#include "ring.h"
#undef FRAME
#define FRAME 99
#include <stddef.h>
int ring_size(void) { return sizeof ring + window[0]; }

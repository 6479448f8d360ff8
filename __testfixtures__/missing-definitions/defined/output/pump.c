#include "pump.h"

#ifdef WIDE
long strokes;
#else
short strokes;
#endif
volatile char levels[4];

void pump(void) { strokes++; LEVEL(0) = sizeof only_measured > 0; }

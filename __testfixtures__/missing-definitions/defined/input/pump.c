#include "pump.h"

void pump(void) { strokes++; LEVEL(0) = sizeof only_measured > 0; }

#include "state.h"

int step(void) { return ++range.high + ++origin.x + mode++; }

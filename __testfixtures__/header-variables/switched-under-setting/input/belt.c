#define STATE_C
#include "state.h"

int belt_step(void) { return level; }

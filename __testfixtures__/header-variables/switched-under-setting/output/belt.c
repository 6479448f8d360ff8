#define STATE_C
#include "state.h"

int level;

int belt_step(void) { return level; }

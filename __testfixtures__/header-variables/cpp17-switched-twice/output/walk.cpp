#define STATE_OWNER
#include "state.h"
void walk() { steps++; }

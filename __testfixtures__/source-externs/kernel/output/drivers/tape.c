#include "tape.h"
int tape(void) { return zone; }

#include "calls.h"
#include "gain.h"
int sum(void) { int gain = 8; return gain; }

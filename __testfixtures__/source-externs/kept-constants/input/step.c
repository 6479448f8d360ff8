#include "ops.h"
int step(void) { return 0; }

#include "timer.h"

void tick(void) { ticks++; }

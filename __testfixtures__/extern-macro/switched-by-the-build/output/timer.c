#include "timer.h"

int ticks;

void tick(void) { ticks++; }

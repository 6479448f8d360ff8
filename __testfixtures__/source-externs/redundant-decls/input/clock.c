#include "clock.h"

int ticks;
int laps[2] = {4, 5};

void tick(void) { ticks++; }

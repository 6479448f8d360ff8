#include <stdint.h>
#include "config.h"
#include "clock.h"

int ticks;

void tick(void) { ticks += level; }

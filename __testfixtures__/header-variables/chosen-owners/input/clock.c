#include <stdint.h>
#include "config.h"
#include "clock.h"
void tick(void) { ticks += level; }

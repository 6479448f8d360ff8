#include "bus.h"

static struct scale scale;

int bus_step(void) { return scale.low++; }

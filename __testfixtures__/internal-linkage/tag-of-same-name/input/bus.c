#include "bus.h"

struct scale scale;

int bus_step(void) { return scale.low++; }

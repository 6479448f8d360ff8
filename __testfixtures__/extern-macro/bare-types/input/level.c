#include "wave.h"

int level(void) { return peak.level; }

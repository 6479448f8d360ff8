#include "stats.h"

int hits;

int core(void) { return ++hits; }

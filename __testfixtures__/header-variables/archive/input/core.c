#include "stats.h"
int core(void) { return ++hits; }

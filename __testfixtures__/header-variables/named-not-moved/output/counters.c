#include "counters.h"
int total(void) { return sent + lost; }

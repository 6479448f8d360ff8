#include "sort.h"

extern int stale[];
int sort(void) { return order[0]; }

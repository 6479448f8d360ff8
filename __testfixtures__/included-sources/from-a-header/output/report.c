#include "all.h"
void report(void) { printf("%d ", (int)sizeof seeds); }

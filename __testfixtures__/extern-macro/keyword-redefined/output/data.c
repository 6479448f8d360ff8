#include <stdio.h>
#define extern
#include "data.h"
#undef extern

int sum(void) { return total + line[0]; }

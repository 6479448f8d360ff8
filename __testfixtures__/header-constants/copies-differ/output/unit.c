#define RATE 5
typedef int real;
#include "unit.h"

static int hook(void) { return 10; }
int unit(void) { return SUM; }

#include <stdio.h>
typedef double real;
#include "unit.h"

static int hook(void) { return 20; }
int main(void) { return printf("%d %d", unit(), SUM) < 0; }

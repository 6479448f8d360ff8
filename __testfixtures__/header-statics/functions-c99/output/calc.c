#include "calc.h"

int calc(void) { return half(8) + twice(1); }

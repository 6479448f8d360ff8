#include "calc.h"

/* Rounds down. */
static int half(int n) { return n / 2; }

int calc(void) { return half(8) + twice(1); }

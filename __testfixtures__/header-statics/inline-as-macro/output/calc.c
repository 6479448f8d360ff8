#include "bits.h"
#include "calc.h"

int total(void) { return one() + twice(2) + low(7); }

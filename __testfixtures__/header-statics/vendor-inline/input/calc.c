#include "calc.h"
#include "bits.h"

int total(void) { return one() + twice(2) + low(7); }

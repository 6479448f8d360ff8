#include "vars.h"

int next(void) { return limit + step; }

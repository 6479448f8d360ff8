#include "harness.h"
const char *name(void) { return "b"; }

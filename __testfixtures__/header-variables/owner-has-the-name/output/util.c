#include "state.h"

int level = 5;

int util(void) { return level > 0; }

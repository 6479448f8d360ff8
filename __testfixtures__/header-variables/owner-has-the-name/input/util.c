#include "state.h"
int util(void) { return level > 0; }

#include "state.h"
int left(void) { return epoch; }

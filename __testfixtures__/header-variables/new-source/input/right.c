#include "state.h"
int right(void) { return epoch + 1; }

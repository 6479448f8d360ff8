#include "a.h"
int io(void) { return 0; }

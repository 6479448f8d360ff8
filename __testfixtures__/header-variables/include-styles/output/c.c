int get_c(void) { return 0; }
#include "c.h"

int c = 3;

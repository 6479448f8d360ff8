#include "all.h"

int pool_size(void) { return 0; }

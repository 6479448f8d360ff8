#include "all.h"
#include "pool.h"

int pool_size(void) { return 0; }

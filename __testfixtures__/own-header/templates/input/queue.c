#include "all.h"

int queue_length(void) { return 0; }

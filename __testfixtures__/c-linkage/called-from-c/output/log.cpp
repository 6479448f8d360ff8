#include "log.h"
int log_level(int least) { return least + 1; }

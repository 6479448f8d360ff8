#include <limits_hw.h>

int setup_hw(void) { return LIMIT; }

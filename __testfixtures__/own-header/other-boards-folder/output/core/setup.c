#include <limits_hw.h>
#include "../boards/a/setup_hw.h"

int setup_hw(void) { return LIMIT; }

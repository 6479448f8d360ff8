#include "crc.h"

int crc_seed(void) { return 9; }

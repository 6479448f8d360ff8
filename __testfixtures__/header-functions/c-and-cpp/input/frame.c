#include "crc.h"
int frame(void) { return crc(2); }

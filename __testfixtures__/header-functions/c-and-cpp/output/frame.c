#include "crc.h"

int crc(int v) { return v ^ 5; }

int frame(void) { return crc(2); }

#include "spi.h"
int spi_read(void) { return 0; }

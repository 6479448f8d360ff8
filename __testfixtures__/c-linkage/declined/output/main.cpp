int spi_read(void);
#include "spi.h"
int main() { return spi_read(); }

#include "f4_chip.h"

void fault_handler(void);
void bus_handler(void);

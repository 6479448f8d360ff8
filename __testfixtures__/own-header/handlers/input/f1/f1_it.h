#include "f1_chip.h"

void fault_handler(void);

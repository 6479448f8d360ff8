#include "f1_it.h"

void port_start(void) { fault_handler(); }

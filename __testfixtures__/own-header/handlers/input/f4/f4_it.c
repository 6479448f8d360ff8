#include "f4_it.h"

void port_start(void) { fault_handler(); }

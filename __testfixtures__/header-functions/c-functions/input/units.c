#include "units.h"

int units_ready(void) { return ticket(); }

#include "a.h"

int stack_top;

int io(void) { return 0; }

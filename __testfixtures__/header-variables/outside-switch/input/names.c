#include "names.h"

int count(void) { return 2; }

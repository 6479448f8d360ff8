#include "lib.h"
int lib_open(void) { return lib_errno = 1; }

#include "lib.h"
int lib_read(void) { return lib_errno; }

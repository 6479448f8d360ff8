#include "lib.h"

enum lib_status lib_status;
int lib_errno;

int lib_open(void) { return lib_errno = 1; }

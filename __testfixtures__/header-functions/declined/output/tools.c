#include "tools.h"
int tools_ready(void) { return 1; }

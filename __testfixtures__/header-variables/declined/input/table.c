#include "table.h"
int table_first(void) { return spare[0] + locks; }

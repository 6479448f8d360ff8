#include "table.h"

int spare[] = {ITEMS};

int table_first(void) { return spare[0] + locks; }

#define STORAGE
#include "count.h"
#include "level.h"
int util(void) { return count + level; }

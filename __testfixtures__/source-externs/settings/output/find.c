extern int width;
#define _GNU_SOURCE
#include <string.h>
#include "calls.h"
int find(void) { return width + *strchrnul("a", 'b'); }

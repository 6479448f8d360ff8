extern int width;
#define _GNU_SOURCE
#include <string.h>
#include "gain.h"
int find(void) { return width + *strchrnul("a", 'b'); }

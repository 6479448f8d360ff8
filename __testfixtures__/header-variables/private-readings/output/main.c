#include <stdio.h>
#define STORAGE
#include "count.h"
#include "level.h"
int inner(void), util(void);
int main(void) { count = level = 1; int first = inner(); printf("%d %d", first, util()); return 0; }

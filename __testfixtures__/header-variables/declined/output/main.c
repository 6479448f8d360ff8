#include <stdio.h>
#include "table.h"
int main(void) { printf("%d %d", (int)(sizeof items / sizeof *items), table_first()); return 0; }

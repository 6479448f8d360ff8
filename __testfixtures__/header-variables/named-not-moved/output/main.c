#include <stdio.h>
#include "counters.h"
int main(void) { printf("%d %d", total(), (int)(sizeof widths / sizeof *widths)); return 0; }

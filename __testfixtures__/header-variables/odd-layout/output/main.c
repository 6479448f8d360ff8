#include <stdio.h>
#include "io.h"
int main(void) { io_init(); printf("%d %d %d %lu %d %d", a, b, c, d, e, f[0]); return 0; }

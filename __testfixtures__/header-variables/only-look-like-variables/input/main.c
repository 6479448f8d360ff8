#include <stdio.h>
#include "tick.h"
int main(void) { on_tick(); printf("%d %d", ticks, depth); return 0; }

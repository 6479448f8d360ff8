#include <stdio.h>
#include "clock.h"
int main(void) { printf("%d", ticks); return 0; }

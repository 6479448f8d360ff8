#include <stdio.h>
#include "clock.h"

int ticks;

int main(void) { printf("%d", ticks); return 0; }

#include <stdio.h>
#include <stdint.h>
#include "config.h"
#include "clock.h"
int main(void) { tick(); printf("%d", ticks + level); return 0; }

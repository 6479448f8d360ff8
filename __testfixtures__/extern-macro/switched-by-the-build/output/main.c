#include <stdio.h>
#include "port.h"
#include "config.h"
#include "timer.h"

int volume = 4;

int main(void) { tick(); printf("%d", ticks + volume); return 0; }

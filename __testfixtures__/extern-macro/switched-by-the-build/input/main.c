#include <stdio.h>
#include "port.h"
#define CONFIG_OWNER
#include "config.h"
#include "timer.h"

int main(void) { tick(); printf("%d", ticks + volume); return 0; }

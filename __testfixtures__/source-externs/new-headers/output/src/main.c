#include <stdbool.h>
#include <stdio.h>
#include <time.h>
#include "config.h"
#include "time_api.h"
#include "hal/gpio.h"
int main(void) { printf("%d %d", (int)boot_time + gpio_read(0), (int)sizeof pins); return 0; }

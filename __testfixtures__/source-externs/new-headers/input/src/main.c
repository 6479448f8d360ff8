#include <stdbool.h>
#include <stdio.h>
#include <time.h>
#include "config.h"
extern time_t boot_time;
extern pin_t pins[PINS];
bool gpio_read(pin_t);
int main(void) { printf("%d %d", (int)boot_time + gpio_read(0), (int)sizeof pins); return 0; }

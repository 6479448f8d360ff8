#include <stdbool.h>
#include "config.h"
#include "gpio.h"
pin_t pins[PINS];
bool gpio_read(pin_t pin) { return pins[pin]; }

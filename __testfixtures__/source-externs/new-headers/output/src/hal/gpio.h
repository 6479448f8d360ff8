#ifndef _GPIO_H_
#define _GPIO_H_

#include <stdbool.h>
#include "config.h"

extern pin_t pins[PINS];
bool gpio_read(pin_t pin);

#endif

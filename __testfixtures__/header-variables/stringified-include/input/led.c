#include "config.h"

int led(void) { return ++led_pin; }

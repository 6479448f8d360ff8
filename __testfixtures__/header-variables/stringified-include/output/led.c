#include "config.h"

int led_pin = 13;

int led(void) { return ++led_pin; }

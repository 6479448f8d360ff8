#include "pins.h"
int (*hook)(void) = hooked;

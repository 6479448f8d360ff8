#include "chip.h"

int pin(int i) { return pins[i]; }

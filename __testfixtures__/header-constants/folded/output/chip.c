#include "chip.h"

const int pins[] = {1, 2};

int pin(int i) { return pins[i]; }

#include "beep.h"

int pitch = 1;

int tone(void) { return PITCH(); }

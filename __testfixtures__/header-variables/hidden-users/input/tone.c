#include "beep.h"
int tone(void) { return PITCH(); }

#include "beep.h"
void beep(void) { pitch = 3; }

#include "menu.h"
int common(void) { return 2; }

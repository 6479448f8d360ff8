#include "text.h"

int width(void) { return 80; }

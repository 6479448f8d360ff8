#include "font.h"

int width(void) { return font[0]; }

#include "text.h"

const char prompt[] = "> ";

int width(void) { return 80; }

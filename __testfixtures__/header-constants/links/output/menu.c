#include "text.h"

int (*const actions[])(void) = {quit};

int choose(int i) { return actions[i](); }

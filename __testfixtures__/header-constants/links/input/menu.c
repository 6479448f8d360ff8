#include "text.h"

int choose(int i) { return actions[i](); }

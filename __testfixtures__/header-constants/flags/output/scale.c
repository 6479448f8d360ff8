#include "scale.h"

int step(int i) { return steps[i]; }

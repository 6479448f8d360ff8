#include "gains.h"

int mix(int i) { return gains[i]; }

#include "gain.h"
int gain = 4;

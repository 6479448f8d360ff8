#include "fan.h"
int mode = 3;

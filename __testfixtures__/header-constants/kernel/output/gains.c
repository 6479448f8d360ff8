#include "gains.h"

int dump(int i) { return gains[i]; }

#include "gains.h"

const int gains[] = {1, 2};

int mix(int i) { return gains[i]; }

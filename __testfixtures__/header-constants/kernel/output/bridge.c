#include "gains.h"

int bridge(int i) { return rates[i]; }

#include "k.h"
int f(int) { return 1; }
int f(double) { return 2; }

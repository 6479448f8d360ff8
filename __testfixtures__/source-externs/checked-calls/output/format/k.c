#include "k.h"
int lg(const char *f, ...) { return 1; }

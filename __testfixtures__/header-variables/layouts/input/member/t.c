#include "t.h"
int a(void) { return v.a; }

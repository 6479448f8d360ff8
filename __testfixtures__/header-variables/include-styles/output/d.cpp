extern "C" {
#include "d.h"
#include "b.h"
}

int d = 4;

int get_d(void) { return d; }

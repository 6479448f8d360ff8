extern "C" {
#include "d.h"
#include "b.h"
}
int get_d(void) { return d; }

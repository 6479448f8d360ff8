#include <string.h>
#include "t.h"
static void bump(const int *p) { *(int *)p = 9; }
void a(void) {
    strtok(name, ",");
    bump(seed);
}

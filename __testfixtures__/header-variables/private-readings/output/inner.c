#define STORAGE static
#include "level.h"
int inner(void) {
#include "count.h"
    count = 3;
    return count + ++level;
}

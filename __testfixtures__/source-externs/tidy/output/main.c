#include <stdint.h>
#include <stdio.h>
#include "clock.h"

extern int opterr;
struct alarm;

int main(void) {
    clock_start();
    printf("%d ", (int)uptime + clock_due(0));
#ifdef TRACE
    printf("%d ", skips);
#endif
    printf("%d", drift * opterr);
    return 0;
}

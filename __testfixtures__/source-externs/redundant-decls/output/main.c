#include <stdio.h>
#include "clock.h"
#include "report.h"

extern int laps[2];

int main(void)
{
    tick();
    printf("%d %d %d\n", ticks, laps[0], report());
    return 0;
}

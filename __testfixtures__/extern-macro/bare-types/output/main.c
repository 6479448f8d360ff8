#include <stdio.h>
#include "wave.h"

struct sample peak;

int main(void)
{
    peak.level = SQUARE;
    printf("%d", level());
    return 0;
}

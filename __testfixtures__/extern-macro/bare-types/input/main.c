#include <stdio.h>
#define WAVE_MAIN
#include "wave.h"

int main(void)
{
    peak.level = SQUARE;
    printf("%d", level());
    return 0;
}

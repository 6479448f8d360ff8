#include <stdio.h>
#include "motor.h"

int main(void)
{
    step();
    printf("%d", ticks);
    return 0;
}

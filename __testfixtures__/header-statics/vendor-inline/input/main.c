#include <stdio.h>
#include "calc.h"
#include "bits.h"

int main(void)
{
    printf("%d", total() + twice(1) + low(2));
    return 0;
}

#include <stdio.h>
#include "state.h"

int main(void)
{
    printf("%d %d\n", step(), ++cursor.x + OFF);
    return 0;
}

#include <stdio.h>
#include "state.h"

static struct origin cursor;

int main(void)
{
    printf("%d %d\n", step(), ++cursor.x + OFF);
    return 0;
}

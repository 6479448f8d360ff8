#include <stdio.h>
#include "queue.h"

int main(void)
{
    int head = 3;
    printf("%d", put(head + size));
    return 0;
}

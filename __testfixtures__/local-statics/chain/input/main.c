#include <stdio.h>

static int cells[2] = {7, 8};
static int *head = cells;

int main(void)
{
    printf("%d", *head++);
    return 0;
}

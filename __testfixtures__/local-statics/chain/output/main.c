#include <stdio.h>

int main(void)
{
    static int cells[2] = {7, 8};
    static int *head = cells;
    printf("%d", *head++);
    return 0;
}

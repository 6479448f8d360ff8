#include <stdio.h>
#define EXTERN
#include "state.h"

int depth = 7;

int main(void)
{
    printf("%d %d %d %ld %d %d %d", rows, (int)(sizeof stops / sizeof *stops), second_stop(), baud, cursor.x, margin, depth + cols);
    return 0;
}

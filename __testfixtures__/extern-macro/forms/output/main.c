#include <stdio.h>
#include "state.h"

int rows = 1, cols;
short stops[] = { 2, 3 };
long baud = 4;
struct cursor cursor = {5};
int margin = 6;
#ifdef WITH_MOUSE
int buttons;
#endif

int depth = 7;

int main(void)
{
    printf("%d %d %d %ld %d %d %d", rows, (int)(sizeof stops / sizeof *stops), second_stop(), baud, cursor.x, margin, depth + cols);
    return 0;
}

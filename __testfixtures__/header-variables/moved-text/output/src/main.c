#include <stdio.h>
#include "../inc/font.h"
static int left = rows;
int main(void) { printf("%d %d", glyph(2), left); return 0; }

#include <stdio.h>
#define WINDOW 16
#define FRAME 1
#include "ring.h"

char window[WINDOW];

int main(void) { printf("%d %d %d", ring_size(), (int)sizeof window, (int)sizeof frame); return 0; }

#include <stdio.h>
#include "pump.h"

extern int runs;

int main(void) { pump(); printf("%d", (int)strokes + LEVEL(0) + ++runs); return 0; }

#include <stdio.h>
#define EXTERN
#include "board.h"

int leds;

int main(void) { printf("%d", blink()); return 0; }

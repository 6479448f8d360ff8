#include <stdio.h>
#define MAIN
#include "font.h"

int main(void) { printf("%d", width()); return 0; }

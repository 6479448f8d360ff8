#include <stdio.h>
#include "font.h"

#ifdef SMALL
const char font[] = {5};
#else
const char font[] = {8, 8};
#endif

int main(void) { printf("%d", width()); return 0; }

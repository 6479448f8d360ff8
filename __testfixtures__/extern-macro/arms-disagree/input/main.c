#include <stdio.h>
#define MAIN_C
#include "vars.h"

int main(void) { printf("%d", next()); return 0; }

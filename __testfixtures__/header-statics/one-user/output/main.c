#include <stdio.h>
#include "port.h"

static int spare = 2;

int main(void) { return printf("%d", put('a') + spare++ + (int)sizeof scratch) < 0; }

#include <stdio.h>
#include "port.h"

int main(void) { return printf("%d", put('a') + spare++ + (int)sizeof scratch) < 0; }

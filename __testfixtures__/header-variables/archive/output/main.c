#include <stdio.h>
#include "stats.h"
int main(void) { core(); printf("%d", core() * (hits > 0)); return 0; }

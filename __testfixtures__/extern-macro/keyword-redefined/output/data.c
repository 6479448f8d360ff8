#include <stdio.h>
#include "data.h"

int total;
char line[80];

int sum(void) { return total + line[0]; }

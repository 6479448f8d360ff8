#include <stdio.h>
#include "calc.h"

int main(void) { return printf("%d", calc() + twice(slow(2))) < 0; }

#include <assert.h>
#include <stdio.h>
#include "calls.h"
extern int quiet;
extern int gain;
int main(void) { int checks = 0; assert(++checks); printf("%d", checks + quiet + gain + find() + sum()); return 0; }

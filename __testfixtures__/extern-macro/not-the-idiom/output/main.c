#include <stdio.h>
#define TINY_IMPLEMENTATION
#define TRACE
#include "api.h"
#include "tiny.h"

STATIC int base;

int main(void) { printf("%d", tiny() + base + trace_depth); return 0; }

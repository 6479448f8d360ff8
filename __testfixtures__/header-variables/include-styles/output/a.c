#ifdef HOSTED
#include <stdio.h>
#include "a.h"
#else
#include "a.h" /* a comment
that goes on */
#endif

int a = 1;

int get_a(void) { return a; }

#include "till.h"
int total;
int spent;
int left = 2;
static void ring(void) { total++; spent++; left--; }
int sell(void) { ring(); return 1; }

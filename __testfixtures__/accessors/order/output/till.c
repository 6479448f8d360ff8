#include "till.h"
int total;
int spent;
static int left = 2;
static void ring(void) { total++; spent++; set_left(get_left() - 1); }
int sell(void) { ring(); return 1; }
int get_left(void) { return left; }
void set_left(int value) { left = value; }

#include <stdio.h>
extern int k;
static int f(count)
int count;
{ return count; }
int main(void) { printf("%d\n", k + f(1)); }

#include <stdio.h>
int errors = 0;
int mask = 16;
int vendor(void);
int main(void) { int got = vendor(); printf("%d %d %d", got, errors, mask); return 0; }

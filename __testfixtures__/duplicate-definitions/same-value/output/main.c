#include <stdio.h>
extern int errors;
extern int mask;
int vendor(void);
int main(void) { int got = vendor(); printf("%d %d %d", got, errors, mask); return 0; }

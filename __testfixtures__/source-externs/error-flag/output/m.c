#include <stdio.h>
extern int k;
int main(void) { printf("%d\n", k); }

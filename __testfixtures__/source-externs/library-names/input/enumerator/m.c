#include <stdio.h>
extern int k;
enum { B0, ECHO, CS8 };
int main(void) { printf("%d\n", k + B0 + ECHO + CS8); }

#include <stdio.h>
#include <cstdlib>
extern int k;
int main() { printf("%g\n", (double)abs(-1.5) + k); }

#include <stdio.h>
#include "e.h"
extern int k;
int main() { printf("%d\n", B + k); }

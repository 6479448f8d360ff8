#include <stdio.h>
#include "t.h"
int a(int);
int main(int c, char **v) { printf("%d %d\n", a(c), tab[c].i); }

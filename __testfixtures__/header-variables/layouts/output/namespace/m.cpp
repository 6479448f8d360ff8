#include <stdio.h>
#include "t.h"
int a(int);
int main(int c, char **) {
    a(c);
    printf("%d %d\n", tab[c], v);
}

#include <stdio.h>
#include "al.h"
extern int k;
int main(void) {
    int *p = NEW(int);
    printf("%d %d\n", k, p != 0);
}

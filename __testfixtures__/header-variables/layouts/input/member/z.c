#include <stdio.h>
#include <string.h>
#define BIG
#include "t.h"
int main(void) {
    memset(&v, 1, sizeof v);
    printf("%d\n", a());
}

#include <stdio.h>
#include <string.h>
#include "t.h"
int main(void) {
    memset(&v, 1, sizeof v);
    printf("%d\n", a());
}

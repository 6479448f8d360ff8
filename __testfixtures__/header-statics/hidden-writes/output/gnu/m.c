#include <stdio.h>
#include "t.h"
void a(void);
int main(void) {
    a();
    printf("%g %d %d\n", (double)z, e, f);
}

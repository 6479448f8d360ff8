#include <stdio.h>
#include "t.h"
void a(void);
int main(void) {
    a();
    printf("%d %d %d %d\n", n, q, r, s.a[0]);
}

#include <stdio.h>
#include "t.h"
void a(void);
int main(void) {
    a();
    printf("%s %d\n", name, seed[0]);
}

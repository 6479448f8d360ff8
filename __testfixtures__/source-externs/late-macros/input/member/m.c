#include <stdio.h>
#include "s.h"
extern int k;
int main(void) {
    struct s v = {1};
    printf("%d %d\n", k, LEN(v));
}

#include <stdio.h>
#include "opt_api.h"
int main(void) {
#if __has_include("opt.h")
    puts("opt");
#endif
    printf("%d\n", level);
}

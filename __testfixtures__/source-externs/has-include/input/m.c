#include <stdio.h>
extern int level;
int main(void) {
#if __has_include("opt.h")
    puts("opt");
#endif
    printf("%d\n", level);
}

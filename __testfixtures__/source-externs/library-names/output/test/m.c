#include <stdio.h>
extern int k;
int main(void) {
#ifdef PATH_MAX
    puts("yes");
#endif
    printf("%d\n", k);
}

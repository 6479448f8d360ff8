#include <stdio.h>
char v[3] __attribute__((aligned(4096)));
int a(void);
int main(void) {
    volatile long p = (long)v;
    printf("%d %ld\n", a(), p % 4096);
}

#include <stdio.h>
extern int k;
struct r {
    int errno;
    int sa_handler;
};
int main(void) {
    struct r v = {1, 2};
    printf("%d %d\n", k, v.errno + v.sa_handler);
}

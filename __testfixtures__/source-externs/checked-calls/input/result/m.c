#include <stdio.h>
extern int f(int);
int g(void);
int main(void) {
    g();
    printf("%d\n", f(1));
}

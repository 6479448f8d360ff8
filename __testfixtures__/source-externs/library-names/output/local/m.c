#include <stdio.h>
extern int k;
int main(void) {
    int I = 3;
    printf("%d\n", k + I);
}

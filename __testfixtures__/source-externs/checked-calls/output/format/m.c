#include <stdio.h>
extern int lg(const char *, ...);
int main(void) { printf("%d\n", lg("%d", 1L)); }

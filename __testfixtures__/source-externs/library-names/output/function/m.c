#include <stdio.h>
extern int k;
static int gethostname(void) { return 1; }
static int getppid = 2;
int main(void) { printf("%d\n", k + gethostname() + getppid); }

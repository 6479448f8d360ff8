#include <stdio.h>
extern int level;
int main(void) { printf("%d", level); }

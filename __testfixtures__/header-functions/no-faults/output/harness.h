#include <stdio.h>
const char *name(void);
void report(void) { printf("%s", name()); }
int main(void) { report(); return 0; }

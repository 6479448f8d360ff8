#include <stdio.h>
int checksum(void);
int main(void) { printf("%d", checksum()); return 0; }

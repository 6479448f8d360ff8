#include "all.h"
int main(void) { report(); printf("%d", crc(3)); return 0; }

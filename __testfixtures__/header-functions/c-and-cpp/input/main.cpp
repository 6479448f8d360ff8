#include <stdio.h>
#include "crc.h"
int main() { printf("%d %d", crc(3), frame()); }

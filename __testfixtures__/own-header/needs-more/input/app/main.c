#include <stdio.h>
#include "types.h"
#include "crc.h"
int main(void) { printf("%d", crc_seed()); return 0; }

#include <stdio.h>
#include "log.h"
int main(void) { printf("%d", log_level(3)); return 0; }

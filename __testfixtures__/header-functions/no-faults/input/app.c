#include <stdio.h>
#include "tiny.h"
int main(void) { printf("%d", tiny()); return 0; }

#include <stdio.h>
#include "beep.h"
int main(void) { printf("%d", tone()); return 0; }

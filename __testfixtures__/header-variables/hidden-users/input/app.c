#include <stdio.h>
#include "beep.h"
int main(void) { beep(); printf("%d", tone()); return 0; }

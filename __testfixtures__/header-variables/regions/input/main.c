#include <stdio.h>
#include "Lamp.h"
int main(void) { printf("%d", Lamp_Get()); return 0; }

#include <stdio.h>
#include "vec.h"
int tool(void);
int main(void) { printf("%d %d", steered(), tool()); return 0; }

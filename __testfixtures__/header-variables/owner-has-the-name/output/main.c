#include <stdio.h>
#include "state.h"
int util(void), inner(void);
int main(void) { printf("%d %d %d", state_get(), util(), inner()); return 0; }

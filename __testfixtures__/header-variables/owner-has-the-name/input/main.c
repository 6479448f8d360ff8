#include <stdio.h>
#include "state.h"
int util(void);
int main(void) { printf("%d %d", state_get(), util()); return 0; }

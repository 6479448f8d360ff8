#include <stdio.h>
#include "data.h"

int main(void) { printf("%d", sum() + total); return 0; }

#include <stdio.h>
#include "../menu.h"
int main(void) { printf("%d", common()); return 0; }

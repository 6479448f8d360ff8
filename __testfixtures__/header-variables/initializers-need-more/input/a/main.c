#include <stdio.h>
#define WITH_MENU
#include "../menu.h"
int main(void) { printf("%d", actions[0]() + common()); return 0; }

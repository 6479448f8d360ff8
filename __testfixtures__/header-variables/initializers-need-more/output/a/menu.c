#define WITH_MENU
#include "../menu.h"
int on_select(void) { return 2; }

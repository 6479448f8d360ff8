#ifdef USE_MENU
#define STATE_C
#include "state.h"

int menu_step(void) { return level; }
#endif

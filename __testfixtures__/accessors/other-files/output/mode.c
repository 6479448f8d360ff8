#include "mode.h"

static int mode;
int get_mode(void) { return mode; }
void set_mode(int value) { mode = value; }

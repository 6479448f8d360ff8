#define DEFINE_GLOBALS
#include "tick.h"
int on_tick(void) { return ++ticks; }

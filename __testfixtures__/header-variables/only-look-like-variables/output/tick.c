#define DEFINE_GLOBALS
#include "tick.h"

int ticks;

int on_tick(void) { return ++ticks; }

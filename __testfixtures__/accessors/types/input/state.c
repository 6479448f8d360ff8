#include "state.h"
const char *name = "abc";
void (*on_tick)(int);
volatile long spare, ticks;
const int version = 7;

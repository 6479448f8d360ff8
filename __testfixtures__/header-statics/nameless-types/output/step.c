#include "state.h"

static struct { int low, high; } range = { 1, 2 };
static struct origin origin;
static enum mode mode = ON;

int step(void) { return ++range.high + ++origin.x + mode++; }

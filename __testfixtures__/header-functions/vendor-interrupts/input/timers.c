#include "timers.h"

void timers_start(void) {}

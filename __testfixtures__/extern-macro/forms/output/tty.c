#include "state.h"

int second_stop(void) { return stops[1]; }

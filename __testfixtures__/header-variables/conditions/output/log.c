#include "log.h"
#ifdef LOGGING

int level = 3;

void log_open(void) { dropped = 0; }
#endif

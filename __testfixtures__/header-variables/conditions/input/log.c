#include "log.h"
#ifdef LOGGING
void log_open(void) { dropped = 0; }
#endif

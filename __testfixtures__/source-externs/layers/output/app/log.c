#include "log.h"

void log_start(void) {}

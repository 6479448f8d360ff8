#include "log.h"
int log_level = 3;
int rx_count = 8;
void log_open(void) {}

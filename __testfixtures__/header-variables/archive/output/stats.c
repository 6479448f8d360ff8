#include "stats.h"
void host_print(int);
void stats_print(void) { host_print(hits); }

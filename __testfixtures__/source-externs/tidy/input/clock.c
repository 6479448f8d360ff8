#include <stdint.h>
#include "clock.h"

uint32_t uptime;
int skips = 1, drift = 2, unused;
struct alarm { int at; };

void clock_start(void) { uptime = 5; }
int clock_due(struct alarm *alarm) { return alarm && alarm->at; }

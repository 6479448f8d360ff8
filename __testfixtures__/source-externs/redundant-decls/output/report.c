#include "clock.h"
#include "report.h"

extern int laps[2]; /* onedef-ignore */

int report(void) { return laps[1] + ticks; }

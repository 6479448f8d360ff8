#include "pump.h"
int pump_rate;
void pump_start(void) { pump_rate = 4; }

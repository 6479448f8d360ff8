#include "pump.h"

int pressure;

void pump_start(void) { pressure++; }
void pump_stop(void) { pressure--; }

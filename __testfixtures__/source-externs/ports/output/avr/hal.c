#include "hal.h"
int hal_id;
void hal_init(void) { hal_id = 1; }

#include "adc.h"
int adc_read(void) { return 1; }
int adc_scale(void) { return 2; }

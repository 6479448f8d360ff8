#include "adc.h"
int adc_second(const char *) { return 4; }

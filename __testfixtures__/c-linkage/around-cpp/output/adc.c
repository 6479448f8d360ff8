#include "adc.h"
int adc_first(void) { return 1; }
int adc_second(size_t channel) { return (int)channel; }
int adc_done(void) { return 5; }

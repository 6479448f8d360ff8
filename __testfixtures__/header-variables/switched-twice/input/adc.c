#define ADC_OWNER
#include "adc.h"
int adc_gain(void) { return gain + samples[0]; }

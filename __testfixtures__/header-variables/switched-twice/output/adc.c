#define ADC_OWNER
#include "adc.h"

int gain = 5;
int samples[4];

int adc_gain(void) { return gain + samples[0]; }

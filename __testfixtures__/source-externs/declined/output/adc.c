#include "adc.h"
typedef int raw_t;
raw_t adc_offset(raw_t raw) { return raw; }
int adc_read(void) { return READY; }
short adc_bias = 2;
int adc_scale(int by) { return by; }
int adc_table[] = {1, 2, 3};

#include <stdio.h>
#define ADC_OWNER
#include "adc.h"
#include "key.h"
int main(void) { printf("%d %d", adc_gain(), keys); return 0; }

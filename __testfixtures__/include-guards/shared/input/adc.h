#ifndef ADC_H
#define ADC_H
#define ADC_BITS 8
#endif

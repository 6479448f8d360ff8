#ifndef ADC_H
#define ADC_H
#define DAC_BITS 0
#endif // ADC_H

#ifndef ADC_H
#define ADC_H
#define APART 1
#endif

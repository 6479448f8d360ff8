#ifndef ADC_H
#define ADC_H

int adc_read(void);

#endif

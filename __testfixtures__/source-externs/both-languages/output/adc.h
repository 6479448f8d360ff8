#ifndef ADC_H
#define ADC_H

#ifdef __cplusplus
extern "C" {
#endif

int adc_read(void);

int adc_scale(void);

#ifdef __cplusplus
}
#endif

#endif

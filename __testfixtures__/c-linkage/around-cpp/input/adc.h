#pragma once
int adc_first(void);
#include <stddef.h>
int adc_second(size_t channel);
#ifdef __cplusplus
template <class T> T adc_as() { return T(3); }
int adc_second(const char *name);
extern "C" {
#endif
int adc_done(void);
#ifdef __cplusplus
}
#endif

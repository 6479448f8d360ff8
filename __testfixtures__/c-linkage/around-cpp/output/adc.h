#pragma once
#ifdef __cplusplus
extern "C" {
#endif
int adc_first(void);
#ifdef __cplusplus
}
#endif
#include <stddef.h>
#ifdef __cplusplus
extern "C" {
#endif
int adc_second(size_t channel);
#ifdef __cplusplus
}
#endif
#ifdef __cplusplus
template <class T> T adc_as() { return T(3); }
int adc_second(const char *name);
extern "C" {
#endif
int adc_done(void);
#ifdef __cplusplus
}
#endif

#ifdef ADC_OWNER
#define EXTERN
#define INIT(value) = value
#else
#define EXTERN extern
#define INIT(value)
#endif
extern int gain;
extern int samples[4];
int adc_gain(void);

#ifdef ADC_OWNER
#define EXTERN
#define INIT(value) = value
#else
#define EXTERN extern
#define INIT(value)
#endif
EXTERN int gain INIT(5);
EXTERN int samples[4];
int adc_gain(void);

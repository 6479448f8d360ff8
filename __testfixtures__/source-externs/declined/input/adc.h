#define READY 1
int adc_read(void);

#include <stdio.h>
extern int adc_offset(int), keys_scan(void), adc_scale(), adc_table[5];
extern unsigned short adc_bias;
int menu_state(void);
int main(void) { printf("%d", adc_offset(1) + keys_scan() + adc_scale(2) + adc_bias + adc_table[0] + menu_state()); return 0; }

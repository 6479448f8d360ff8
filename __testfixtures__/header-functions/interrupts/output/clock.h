#include <avr/interrupt.h>

extern volatile unsigned char ticks;
void clock_start(void);

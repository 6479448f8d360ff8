#include <avr/interrupt.h>
extern volatile unsigned char ticks;
ISR(TIMER0_OVF_vect) { ticks++; }

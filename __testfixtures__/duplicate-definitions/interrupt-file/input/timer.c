#include <avr/interrupt.h>
volatile unsigned char ticks;
ISR(TIMER0_OVF_vect) { ticks++; }

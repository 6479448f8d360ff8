#include <avr/interrupt.h>

extern volatile unsigned char ticks;
void clock_start(void);

/* Once a millisecond. */
ISR(TIMER0_OVF_vect, ISR_NOBLOCK)
{
	ticks++;
}

EMPTY_INTERRUPT(INT0_vect);

SIGNAL(INT1_vect) { ticks = 0; } /* The reset button. */

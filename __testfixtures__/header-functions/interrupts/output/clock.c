#include "clock.h"

volatile unsigned char ticks;

/* Once a millisecond. */
ISR(TIMER0_OVF_vect, ISR_NOBLOCK)
{
	ticks++;
}

EMPTY_INTERRUPT(INT0_vect);
SIGNAL(INT1_vect) { ticks = 0; } /* The reset button. */

void clock_start(void) { sei(); }

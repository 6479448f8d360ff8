void timers_start(void);

void keil_tick(void) interrupt 1 using 2
{
	timers_start();
}

#pragma vector = TIMER_A0_VECTOR
__interrupt void iar_tick(void)
{
	timers_start();
}

void sdcc_tick(void) __interrupt(3)
{
	timers_start();
}

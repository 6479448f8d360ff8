void timers_start(void);

void sdcc_tick(void) __interrupt(3);

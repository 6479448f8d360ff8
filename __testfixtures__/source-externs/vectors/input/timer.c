#include "timer.h"

volatile char ticks;

void start(void) { ticks = 0; }
void tick_isr(void) __interrupt(1) { ticks++; }
void uart_isr(void) __interrupt(4) __using(1) { ticks--; }

#include "timer.h"

extern void tick_isr(void) __interrupt(1);
extern void uart_isr(void) __interrupt(4) __using(1);

void main(void)
{
    start();
}

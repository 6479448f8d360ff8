extern void tick_isr(void) __interrupt(1);
extern void uart_isr(void) __interrupt(4) __using(1);
extern void start(void);

void main(void)
{
    start();
}

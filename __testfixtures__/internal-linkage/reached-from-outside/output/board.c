static int ticks;
int from_asm;
int version __attribute__((used)) = 1;
int table __attribute__((section(".table"))) = 2;
__attribute__((visibility("default"))) int shown;

void TIM2_IRQHandler(void) { ticks++; }
void on_idle(void) { __asm__(".global from_asm"); }
int cmd_stop(void) { return 0; }
int target(void) { return 0; }
int other_name(void) __attribute__((alias("target")));
void start(void) {}

int board(void)
{
    TIM2_IRQHandler();
    on_idle();
    start();
    return from_asm + version + table + shown + cmd_stop() + target();
}

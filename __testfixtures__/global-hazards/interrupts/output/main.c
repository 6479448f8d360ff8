#include <avr/interrupt.h>
typedef volatile unsigned char flag;
static unsigned char ready, phase, period, guarded, overruns;
static volatile unsigned char ticks;
static flag done;
static void note(void) { overruns++; }
ISR(TIMER0_OVF_vect) {
  if (++phase == period) ready = 1;
  ticks++;
  guarded++;
  done = 1;
  note();
}
static void timer_init(void) { period = 9; }
static int take(void) { cli(); int n = guarded; sei(); return n; }
int main(void) {
  timer_init();
  while (!ready) {}
  return ticks + done + take() + overruns;
}

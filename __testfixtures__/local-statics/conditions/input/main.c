#ifdef FAN
static int spins;
#endif
static volatile unsigned ticks;

#define ISR(name) int name(void)
ISR(timer_vect) {
  return ++ticks;
}

#ifdef FAN
int spin(void)
{
#if 1
  return spins++;
#endif
}
#endif

int main(void) { return 0; }

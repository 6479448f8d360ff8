#define ISR(name) int name(void)
ISR(timer_vect) {
  static volatile unsigned ticks;
  return ++ticks;
}

#ifdef FAN
int spin(void)
{
  static int spins;
#if 1
  return spins++;
#endif
}
#endif

int main(void) { return 0; }

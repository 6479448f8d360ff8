#include <stdio.h>
#include "state.h"
static void tick(int n) { ticks += n; }
int main(void) {
  on_tick = tick;
  on_tick(1);
  (*on_tick)(1);
  if (*name == 'a' && name[1]) name++;
  printf("%s %ld %d", name, ticks, version);
  return 0;
}

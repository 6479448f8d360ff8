#include <stdio.h>
#include "state.h"
static void tick(int n) { set_ticks(get_ticks() + n); }
int main(void) {
  set_on_tick(tick);
  get_on_tick()(1);
  (*get_on_tick())(1);
  if (*get_name() == 'a' && get_name()[1]) set_name(get_name() + 1);
  printf("%s %ld %d", get_name(), get_ticks(), get_version());
  return 0;
}

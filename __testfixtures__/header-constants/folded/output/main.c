#include <stdio.h>
#include "chip.h"

static int seed = FIRST(seeds);

static void start(void) {
  if (features.has_radio) start_radio();
}

int main(void) {
  int vector = vectors[0];
  TRAP(traps[0]);
  TRAP(vector);
  raise_gate(gates[0]);
  start();
  return printf(banner, seed + pin(0) + pins[1]) < 0;
}

#include <stdio.h>
#include "till.h"
int main(void) {
  total += sell();
  int sum = spent + sell();
  set_left(sell());
  if (sell() && get_left() == 0) printf("%d", sum > 0);
  return 0;
}

#include <stdio.h>
#include "till.h"
int main(void) {
  total += sell();
  int sum = spent + sell();
  left = sell();
  if (sell() && left == 0) printf("%d", sum > 0);
  return 0;
}

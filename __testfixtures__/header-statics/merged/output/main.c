#include <stdio.h>
#include "tally.h"

int main(void) {
  tally();
  printf("%d%d%d%d", by_argument, by_macro, by_paste, by_inline);
  return printf("%d%d%d", by_address, by_decay[0], by_member.cells[0]) < 0;
}

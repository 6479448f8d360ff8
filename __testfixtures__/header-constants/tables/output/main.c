#include <stdio.h>
#include "font.h"

int main(void) {
  printf("%s %d %d %d", family, advance_of(2), (int)(COUNT(widths) + COUNT(weights)), margin.y + leading);
  return 0;
}

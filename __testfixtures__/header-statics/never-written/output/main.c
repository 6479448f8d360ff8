#include <stdio.h>
#include "menu.h"

int main(void) {
  const int *keys = items[0].keys;
  return printf("%s %d %d", title, draw() + *keys, total(widths, sizeof widths / sizeof *widths) + !port) < 0;
}

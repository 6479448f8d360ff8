#include <string.h>
#include "menu.h"

int total(const int *values, int count) { return count ? *values + total(values + 1, count - 1) : 0; }
int draw(void) {
  if (port) *port = 1;
  return strlen(title) + AT(widths, 1) + items[0].keys[1] + strlen(items->label);
}

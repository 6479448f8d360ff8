#include <stdio.h>
#include "keys.h"

int sort(void);
static int same(const char *a, const char *b) { return a == b; }

int main(void) {
  const char *wanted = any;
  printf("%d%d%d ", IS(key(0), none), key(1) == wanted, same(key(2), all));
  printf("%s%s%s%c%s%s%c", index, order, stale, probe[0], stamp, entry, sort());
  return 0;
}

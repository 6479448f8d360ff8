#include "port.h"

int put(char c) {
  queue[head++] = scratch[0] = c;
#ifdef STATS
  sent++;
#endif
  return head + enter();
}

#include "port.h"

/* Bytes that wait to be sent. */
static char queue[8]; /* a ring */

static int head;
#ifdef STATS
static long sent;
#endif
int depth;
char scratch[3];

int put(char c) {
  queue[head++] = scratch[0] = c;
#ifdef STATS
  sent++;
#endif
  return head + enter();
}

#include <stdio.h>
static int last_error;
static int *pair = (int[]){1, 2};
static enum { OFF, ON } mode = ON;
static struct { int x; } origin;
#ifdef TRACE
static int traced;
#endif
static int run(void) {
  last_error = 1;
#ifdef TRACE
  if (traced++) return 0;
#endif
  return pair[1] + mode + origin.x;
}
int main(void) { printf("%d", run() + OFF); return 0; }

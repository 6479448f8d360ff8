#include <stdio.h>
#include "amp.h"
#define STEP 1 + 2
#define IS_LOUD() (gain > 12)
#define MAX(a, b) ((a) > (b) ? (a) : (b))
static int three(void) { return 3; }
int main(void) {
  int copy, i;
  copy = gain = 257 + three();
  printf("%d %d ", copy, gain);
  gain *= STEP;
  printf("%d ", gain);
  if (++gain > 12) printf("%d ", gain);
  else gain--;
  if (IS_LOUD()) printf("%d ", MAX(gain, 2));
  for (gain = 0, i = 0; gain < 3; gain++, i++) continue;
  printf("%d ", i);
  switch (i) { case 3: gain += three(); break; default: --gain; }
  gain = i ? gain + 3 : 0;
  printf("%d ", gain);
  mute(), printf("%d ", gain);
  gain <<= /* two bits */ 2;
  printf("%d", gain * (int)sizeof gain);
  return 0;
}

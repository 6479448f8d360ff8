#include <stdio.h>
#include "amp.h"
#define STEP 1 + 2
#define IS_LOUD() (get_gain() > 12)
#define MAX(a, b) ((a) > (b) ? (a) : (b))
static int three(void) { return 3; }
int main(void) {
  int copy, i;
  copy = (set_gain(257 + three()), get_gain());
  printf("%d %d ", copy, get_gain());
  set_gain(get_gain() * (STEP));
  printf("%d ", get_gain());
  if ((set_gain(get_gain() + 1), get_gain()) > 12) printf("%d ", get_gain());
  else set_gain(get_gain() - 1);
  if (IS_LOUD()) printf("%d ", MAX(get_gain(), 2));
  for (set_gain(0), i = 0; get_gain() < 3; set_gain(get_gain() + 1), i++) continue;
  printf("%d ", i);
  switch (i) { case 3: set_gain(get_gain() + three()); break; default: set_gain(get_gain() - 1); }
  set_gain(i ? get_gain() + 3 : 0);
  printf("%d ", get_gain());
  mute(), printf("%d ", get_gain());
  set_gain(get_gain() << /* two bits */ 2);
  printf("%d", get_gain() * (int)sizeof get_gain());
  return 0;
}

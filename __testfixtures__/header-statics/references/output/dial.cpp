#include <algorithm>
#include "dial.h"

int copied = 4;
int summed[2] = {1, 2};

static int &current() { return returned; }
static int twice(const int &n) { return 2 * n; }

int adjust() {
  Knob knob{braced};
  knob.turn();
  current() = 1;
  int other = 1;
  std::swap(swapped, other);
  (other ? other : chosen) = 1;
  for (int &n : looped) n = 1;
  std::sort(sorted, sorted + 2);
  for (int n : summed) other += n;
  return other + twice(copied);
}

#include <cstdio>
#include "dial.h"

int main() {
  std::printf("%d ", adjust());
  std::printf("%d%d%d%d%d%d %d", braced, returned, swapped, chosen, looped[0], sorted[0], summed[1] + copied);
}

#include <cstdio>
#include "faults.h"
#include "sound.h"
int main() {
  std::printf("%d %s", speed + motor::load + stop() + Gear().ratio() + Gear::made + zero<int>() + Size<char>().get() + sum(), unit);
}

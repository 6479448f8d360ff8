#include <cstdio>
#include "lib/pool.hpp"
#include "names.h"
using namespace pool::detail;
static std::string two = prefix + "2";
int main() {
  std::printf("%s %s %d %d %d %d %d %d", first().c_str(), two.c_str(), retries, moved, width<char>, Pool::made, low, high);
}

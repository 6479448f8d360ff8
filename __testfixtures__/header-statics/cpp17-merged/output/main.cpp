#include <cstdio>
#include "log.h"

using namespace logging;

int main() {
  write_line();
  std::printf("%d %d %d %d %d", sinks, level, step, int(lines.size()), next_id());
}

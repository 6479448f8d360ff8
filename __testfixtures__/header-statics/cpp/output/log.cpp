#include "log.h"

namespace logging {
int step = 2;
namespace {
int column; // of the cursor
}
}

int sinks;

void write_line() {
  raise_by(logging::level, logging::step);
  logging::lines.push_back(logging::next_id());
  logging::column++;
}

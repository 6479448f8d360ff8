#include "log.h"

int sinks;

void write_line() {
  raise_by(logging::level, logging::step);
  logging::lines.push_back(logging::next_id());
  logging::column++;
}

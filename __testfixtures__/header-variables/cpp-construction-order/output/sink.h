#pragma once
#include "log.h"

struct Sink {
  Sink() { lines.push_back(2); }
};
extern Sink sink;

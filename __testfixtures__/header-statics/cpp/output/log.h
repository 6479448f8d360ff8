#pragma once
#include <string>
#include <vector>

extern int sinks;
struct Sink { Sink() { ++sinks; } };
inline void raise_by(int &level, const int &step) { level += step; }

namespace logging {
static Sink sink;
static std::vector<int> lines;

extern int step;
namespace {
int level;
inline int next_id() { static int id; return ++id; }
}
}

void write_line();

#pragma once
#include <string>
#include <vector>

extern int sinks;
struct Sink { Sink() { ++sinks; } };
inline void raise_by(int &level, const int &step) { level += step; }

namespace logging {
inline Sink sink;
inline std::vector<int> lines;

extern int level;
extern int step;
inline int next_id() { static int id; return ++id; }
}

void write_line();

#pragma once
#include <vector>

extern std::vector<int> lines;
extern int plain;
inline int count() { return int(lines.size()); }
int flush();

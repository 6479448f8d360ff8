#pragma once
#include <vector>

std::vector<int> lines{1};
int plain = 1;
inline int count() { return int(lines.size()); }
int flush();

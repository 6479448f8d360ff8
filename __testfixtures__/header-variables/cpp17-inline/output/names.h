#pragma once
#include <string>
inline std::string prefix("a");
inline auto retries = 1 + 1;
extern int moved;
template <class T> int width = 0;
template <> inline int width<char> = 4;
std::string first();

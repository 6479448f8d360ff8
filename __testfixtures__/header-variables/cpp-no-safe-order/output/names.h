#pragma once
#include <string>
struct Limits { static const int most; };
const int Limits::most = 4;
extern const int least = 2;
typedef char Row[Limits::most], Cell[least];
auto deduced = least + 1;
std::string prefix("a");

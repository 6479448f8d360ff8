#pragma once
#include <string>
std::string prefix("a");
auto retries = 1 + 1;
int moved = 3;
template <class T> int width = 0;
template <> int width<char> = 4;
std::string first();

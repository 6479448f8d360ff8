#pragma once
#include <string>
std::string prefix("a");

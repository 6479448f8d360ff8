#pragma once
#include <string>

namespace config {
extern std::string theme;
extern std::string sheet;
}

extern const int version;

#include "config.h"

namespace config {
std::string theme = "dark";
std::string sheet = theme + ".css";
}
extern const int version = 3;

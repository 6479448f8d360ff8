#include "lib/pool.hpp"
#include "names.h"
static std::string one = prefix + "1";
std::string first() { return one; }

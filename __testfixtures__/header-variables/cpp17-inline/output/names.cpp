#include "lib/pool.hpp"
#include "names.h"

int moved = 3;

static std::string one = prefix + "1";
std::string first() { return one; }

#include "tool.hpp"
extern "C" int tool() { return two(); }

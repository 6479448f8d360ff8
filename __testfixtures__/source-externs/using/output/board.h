#pragma once

#include <string>
#include "pin.h"

namespace board { int id(); }

extern hw::Pin led;
extern std::string model;
namespace board {
extern int revision;
}

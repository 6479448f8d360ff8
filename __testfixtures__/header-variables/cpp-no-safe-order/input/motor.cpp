#include "motor.h"
#include "names.h"
static Motor left;
static std::string first = prefix + "1";
int motors() { return 2; }

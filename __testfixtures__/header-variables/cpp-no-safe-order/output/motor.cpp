#include "motor.h"
#include "names.h"

std::string label("m");

static Motor left;
static std::string first = prefix + "1";
int motors() { return 2; }

#include "shape.h"
int geo::sides() { return 4; }

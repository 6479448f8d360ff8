#include "steps.h"

namespace boot {
int done() { return 0; }
}

#include "steps.h"

namespace boot {
Step first(1);
}
Step second(2);

namespace boot {
int done() { return 0; }
}

#include "port.h"

int proper(void) { return 3; }
inline int own(void) { return 5; }

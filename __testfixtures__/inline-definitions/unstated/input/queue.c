#include "queue.h"

inline int local(void) { return 3; }
inline int shared(void) { return 4; }
int third(void) { return local(); }

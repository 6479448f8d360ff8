#include "queue.h"

int next_id(void) { static int id; return ++id; }

static inline int local(void) { return 3; }
int shared(void) { return 4; }
int third(void) { return local(); }

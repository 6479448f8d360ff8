#define EXTERN_INLINE
#include "io.h"

int proper(void) { return 2; }
int routed(void) { return 0; }
inline int exported(void) { return 4; }

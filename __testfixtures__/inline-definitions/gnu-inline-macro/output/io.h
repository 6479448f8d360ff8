#include "compiler.h"

#ifndef EXTERN_INLINE
#define EXTERN_INLINE extern inline
#endif

EXTERN_INLINE int switched(void) { return 1; }
extern inline int proper(void) { return 2; }
#define JOIN(a, b) a##_##b
extern inline int bus_read(void) { return 0; }
extern inline int routed(void) { return JOIN(bus, read)(); }
static inline int nowhere(void) { return 3; }

#ifndef EXTERN_INLINE
#define EXTERN_INLINE extern inline
#endif

EXTERN_INLINE int switched(void) { return 1; }
extern inline int proper(void) { return 2; }
static inline int nowhere(void) { return 3; }

#ifndef VEC_INLINE
#define VEC_INLINE inline
#endif
VEC_INLINE int steered(void) { return 1; }

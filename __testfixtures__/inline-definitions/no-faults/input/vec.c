#define VEC_INLINE
#include "vec.h"

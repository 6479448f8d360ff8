#include "depth.h"

#if __cplusplus >= 201103L
constexpr int kUnused = 0;
#endif
int depth() { return kDepth; }

#include "limit.h"

constexpr int kSpare = 1;
int limit() { return kLimit + kSpare; }

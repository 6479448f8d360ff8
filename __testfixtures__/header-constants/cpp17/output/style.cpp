#include "style.h"

int measure() { static int calls; return ++calls; }
int layout() { return style::kOrigin.x + style::kModes[0][0] + kSizes[0] + ++style::kCache.hits + style::kTitle.size(); }

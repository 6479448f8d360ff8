#include "style.h"

namespace style {
const Point kOrigin = {1, 2};
const char *const kModes[] = {"day", "night"};
const std::string kTitle = "page";
}
const int kSizes[] = {9, 12};

int measure() { static int calls; return ++calls; }
int layout() { return style::kOrigin.x + style::kModes[0][0] + kSizes[0] + ++style::kCache.hits + style::kTitle.size(); }

#include <cstdio>
#include "style.h"

using namespace style;
char row[kColumns + kSteps[1] + kBase];

int main() {
  std::printf("%d %g %s %x %d ", int(sizeof row), kArea, kFace, kMask, layout());
  std::printf("%d %s %d %s %d", kOrigin.y, kModes[1], kSizes[1], kTitle.c_str(), ++kCache.hits);
}

#include <cstdio>
#include "shape.h"
int main() {
  geo::Square s{3};
  std::printf("%d %d %d %d %d %d %d", geo::sides(), s.area(), geo::one(), geo::twice(s.half()), geo::twice('a'), eight(), picked());
}

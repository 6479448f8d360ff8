#include <cstdio>
#include "box.h"
using namespace shop;
int main() {
  Shelf shelf;
  std::printf("%d %d %d %d %d %d %d", Shelf::sides[boxes() - 1], Box<char>::count, *&shelf.depth, int(sizeof Shelf::rows / sizeof(int)), shelf.loads[0], spare.n, other.n);
}

#include <cstdio>
#include "money.h"

int main() {
  bank::Money a, b(a);
  b += bank::Money(bank::Money::rate());
  std::printf("%d %d %d %d %d ", int(a), int(b), a < b, bank::code("x"), bank::code(2) + bank::any(0));
  std::printf("%d %d %d %d", bank::guess(), bank::spelled(), plain(), bank::Money::rate());
}

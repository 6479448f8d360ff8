#include "money.h"

namespace bank {
inline namespace v2 {
// Never negative.
Money::Money(int cents) : cents{cents < 0 ? 0 : cents} {}

Money::Money(const Money &) = default;
Money::~Money() {}

Money &Money::operator+=(const Money &other) {
  cents += other.cents;
  return *this;
}

Money::operator int() const { return cents; }
int Money::rate() try { return 5; } catch (...) { return 0; }
bool operator<(const Money &a, const Money &b) { return a.cents < b.cents; }
int code(int n, int by) { return n * by; }
int code(const char *text) { return R"(a}")"[0] + (*text == 0); }
auto spelled() -> int { return 3; }
}
}
int plain(void) { return 4; }

int bank::any(char) { return 0; }

#pragma once

namespace bank {
inline namespace v2 {

class Money {
 public:
  explicit Money(int cents = 7);
  Money(const Money &);
  virtual ~Money();
  Money &operator+=(const Money &other);
  explicit operator int() const;
  static int rate();
  inline Money(char c, char d);
  inline int early() const;
  int cents;
};

// Never negative.
Money::Money(int cents) : cents{cents < 0 ? 0 : cents} {}
Money::Money(const Money &) = default;
Money::~Money() {}
Money &Money::operator+=(const Money &other) {
  cents += other.cents;
  return *this;
}
Money::operator int() const { return cents; }
Money::Money(char c, char d) : cents(c + d) {}
int Money::early() const { return 0; }
inline int promised();
int promised() { return 0; }
int Money::rate() try { return 5; } catch (...) { return 0; }
bool operator<(const Money &a, const Money &b) { return a.cents < b.cents; }

int code(int n, int by = sizeof(char[3])) { return n * by; }
int code(const char *text) { return R"(a}")"[0] + (*text == 0); }
auto guess() { return 2; }
auto spelled() -> int { return 3; }
void never(double) = delete;
int any(char);

}
}

extern "C" int plain(void) { return 4; }

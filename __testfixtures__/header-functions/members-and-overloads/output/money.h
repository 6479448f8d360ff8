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

Money::Money(char c, char d) : cents(c + d) {}
int Money::early() const { return 0; }
inline int promised();
int promised() { return 0; }
bool operator<(const Money &a, const Money &b);

int code(int n, int by = sizeof(char[3]));
int code(const char *text);
inline auto guess() { return 2; }
auto spelled() -> int;
void never(double) = delete;
int any(char);

}
}

extern "C" int plain(void);

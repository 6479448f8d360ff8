#pragma once
extern int speed;
namespace motor {
extern int load;
}
extern const char *unit;
int stop();

struct Gear {
  int ratio();
  static int made;
};

template <class T> T zero() { return T(); }
template <> inline int zero() { return 6; }
template <class T> struct Size { int get(); };
template <> struct Size<char> { int get(); };
int sum();

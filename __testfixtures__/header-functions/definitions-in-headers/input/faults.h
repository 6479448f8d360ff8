#pragma once
int speed = 1;
namespace motor {
int load = 2;
}
const char *unit = "x";
int stop() { return 3; }

struct Gear {
  int ratio();
  static int made;
};
int Gear::ratio() { return 4; }
int Gear::made = 5;

template <class T> T zero() { return T(); }
template <> int zero() { return 6; }
template <class T> struct Size { int get(); };
template <> struct Size<char> { int get(); };
int Size<char>::get() { return 7; }
int sum();

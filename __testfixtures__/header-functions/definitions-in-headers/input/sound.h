#pragma once
extern int declared;
static int own = 1;
const int fixed = 1;
const char *const name = "y";
constexpr int folded = 1;
namespace {
int hidden = 1;
int peek() { return hidden; }
}
inline int quick() { return 1; }
constexpr int early() { return 1; }
inline int shared = 1;
int banned() = delete;

struct Wheel {
  int turns() { return 1; }
  static int count;
  static constexpr int spokes = 1;
};
template <class T> T one() { return T(1); }
template <class T> struct Hub { int size(); static int count; };
template <class T> int Hub<T>::size() { return 1; }
template <class T> int Hub<T>::count = 1;
template <class T> struct Hub<T *> { int size(); };
template <class T> int Hub<T *>::size() { return 1; }
template <class T> constexpr T half = T(0.5);
extern template struct Hub<long>;
template struct Hub<short>;
template short one<short>();

#pragma once
namespace shop {
template <class T> struct Box { static int count; };
template <class T> int Box<T>::count = 1;
template <> int Box<char>::count;

struct Shelf {
  static const int depth = 3;
  static const int rows[4];
  static constexpr int sides[] = {1, 2};
  static int loads[2];
  static Shelf *top;
  Shelf(int n = 6) : n(n) {}
  int n;
};
extern Shelf spare, other;
Shelf make(int);
int boxes();
}

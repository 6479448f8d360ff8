#pragma once
namespace shop {
template <class T> struct Box { static int count; };
template <class T> int Box<T>::count = 1;
template <> int Box<char>::count = 2;

struct Shelf {
  static const int depth = 3;
  static const int rows[];
  static constexpr int sides[] = {1, 2};
  static int loads[2];
  static Shelf *top;
  Shelf(int n = 6) : n(n) {}
  int n;
};
const int Shelf::depth;
constexpr int Shelf::sides[];
const int Shelf::rows[] = {4, 4, 4, 4};

// Kilograms.
int Shelf::loads[2] = {5, depth}; // At most.

Shelf *Shelf::top;
Shelf spare, other(7), make(int);
int boxes();
}

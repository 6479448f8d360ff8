#include "box.h"

namespace shop {
template <> int Box<char>::count = 2;
const int Shelf::depth;
constexpr int Shelf::sides[];
const int Shelf::rows[] = {4, 4, 4, 4};

// Kilograms.
int Shelf::loads[2] = {5, depth}; // At most.

Shelf *Shelf::top;
Shelf spare, other(7);
}

int shop::boxes() { return Box<int>::count; }

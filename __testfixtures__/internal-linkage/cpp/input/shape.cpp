#include "shape.h"

namespace cache {
int hits;
}

int side_of(const Shape &shape) { return shape.side; }
int power(int base, int times) { return times ? base * power(base, times - 1) : 1; }
int scale(int n) { return n; }
int scale(double n) { return scale(int(n)); }
int area() { return cache::hits++ + scale(1.0) * power(side_of(Shape())); }

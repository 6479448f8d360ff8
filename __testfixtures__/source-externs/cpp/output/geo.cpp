#include "geo.h"
namespace geo {
int sides = 3;
int area(int side) { return side * 2; }
double area(double radius) { return radius; }
}

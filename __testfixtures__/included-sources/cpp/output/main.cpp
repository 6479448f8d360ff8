#include <cstdio>
#include "area.h"
int main() { std::printf("%d", geo::area(2) + geo::area(2, 3)); }

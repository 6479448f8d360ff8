#include <cstdio>
#include "area.cpp"
int main() { std::printf("%d", geo::area(2) + geo::area(2, 3)); }

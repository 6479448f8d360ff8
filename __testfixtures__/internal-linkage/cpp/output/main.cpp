#include <cstdio>
#include "shape.h"

int main() { std::printf("%d", area()); }

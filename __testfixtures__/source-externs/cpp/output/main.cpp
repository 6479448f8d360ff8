#include <cstdio>
#include "geo.h"
#include "crc.h"
int main() { std::printf("%d %d %g %d", geo::sides, geo::area(3), geo::area(2.5), crc_seed()); }

#include <cstdio>
namespace geo {
extern int sides;
int area(int);
double area(double);
}
extern "C" int crc_seed(void);
int main() { std::printf("%d %d %g %d", geo::sides, geo::area(3), geo::area(2.5), crc_seed()); }

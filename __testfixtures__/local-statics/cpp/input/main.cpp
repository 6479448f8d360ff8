#include <cstdio>
struct Loud { Loud() { std::printf("made "); } int n = 0; };
struct Meter { int level = 5; int read(); int peak(); };
static Loud loud;
static int ids;
static int level = 1;
static int highest = 8;
static int seed() { return 3; }
static int seeded = seed();
template <class T> int next_id() { return ++ids; }
int Meter::read() { return level + ::level - 1; }
int Meter::peak() {
  return highest;
}
int quiet() { return loud.n; }
int sown() { return seeded; }
int main() {
  int a = next_id<int>(), b = next_id<char>();
  std::printf("%d %d %d %d %d", a, b, Meter().read(), Meter().peak(), sown());
}

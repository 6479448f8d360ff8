#pragma once
#include <cstdio>
struct Step {
  Step(int n) { std::printf("%d", n); }
};
namespace boot {
Step first(1);
int done();
}
Step second(2);

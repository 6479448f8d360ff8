#pragma once
#include <cstdio>
struct Step {
  Step(int n) { std::printf("%d", n); }
};
namespace boot {
extern Step first;
int done();
}
extern Step second;

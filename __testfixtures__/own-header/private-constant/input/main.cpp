#include <cstdio>
#include "limits.h"
const int *fan_limit();
int main() { std::printf("%d %d", *fan_limit(), top_speed); }

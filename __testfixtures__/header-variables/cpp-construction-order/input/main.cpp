#include <cstdio>
#include "sink.h"
int seen();
int main() { std::printf("%d %d %d", seen(), count() + 1, flush()); }

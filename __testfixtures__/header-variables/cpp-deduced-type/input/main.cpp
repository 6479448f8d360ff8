#include <cstdio>
#include "state.h"

int main()
{
    std::printf("%d %d %lu %d %d %g %d %s\n", count, limit, mask, rate, ready, gain, mark, label);
}

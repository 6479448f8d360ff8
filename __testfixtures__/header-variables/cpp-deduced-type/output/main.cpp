#include <cstdio>
#include "state.h"

int count = 7, limit = -0x10;
unsigned long mask = 0xffUL;
decltype(115200) rate = 115200;
volatile bool ready = false;
float gain = 1.5f;
char mark = '\n';
const char *label = "idle";

int main()
{
    std::printf("%d %d %lu %d %d %g %d %s\n", count, limit, mask, rate, ready, gain, mark, label);
}

#include <asm/setup.h>
int cpu_hz = 100;

#include "clock.h"

volatile unsigned char ticks;
void clock_start(void) { sei(); }

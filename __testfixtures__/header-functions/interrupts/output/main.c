#include "clock.h"

int main(void) { clock_start(); return ticks; }

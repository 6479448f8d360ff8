#include <board/fan.h>

/** Turns per second. */
int fan_speed(void) { return 2; }

#include "timers.h"

void main(void) { timers_start(); }

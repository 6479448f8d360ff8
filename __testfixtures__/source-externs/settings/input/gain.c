#include "gain.h"
int gain = 4;
void gain_reset(void) { gain = 4; }

#include "state.h"
void run() { steps += 2; }

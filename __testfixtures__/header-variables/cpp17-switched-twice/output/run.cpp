#include "state.h"

int steps;

void run() { steps += 2; }

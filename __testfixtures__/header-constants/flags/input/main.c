#include "scale.h"

int main(void) { return step(0) - steps[0]; }

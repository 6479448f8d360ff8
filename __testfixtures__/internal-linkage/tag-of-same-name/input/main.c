#include "bus.h"

int main(void) { return bus_step(); }

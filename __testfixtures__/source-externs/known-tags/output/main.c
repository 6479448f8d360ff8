#include "bus.h"

struct frame;
struct rate;
struct probe;
struct mode;

int (*setter)(struct mode) = bus_set;

int main(void) { return bus_reset() + bus_open(0, 0) + bus_send(0) + bus_tune(1, 0) + probe(0); }

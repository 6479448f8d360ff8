#include "bus.h"

struct port { int level; };
struct frame { int size; };
struct rate { int baud; };
struct probe { int hits; };
struct mode { int bits; };

int bus_reset(void) { return 0; }
int bus_open(struct port *port, struct clock *clock) { return port || clock; }
int bus_send(struct frame *frame) { return frame ? frame->size : 0; }
int bus_tune(int rate, struct rate *wanted) { return wanted ? rate : 0; }
int probe(struct probe *result) { return result ? result->hits : 0; }
int bus_set(struct mode wanted) { return wanted.bits; }

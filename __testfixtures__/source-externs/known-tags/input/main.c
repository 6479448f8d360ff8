#include "bus.h"

struct frame;
struct rate;
struct probe;
struct mode;

extern int bus_open(struct port *port, struct clock *clock);
extern int bus_send(struct frame *frame);
extern int bus_tune(int rate, struct rate *wanted);
extern int probe(struct probe *result);
extern int bus_set(struct mode wanted);

int (*setter)(struct mode) = bus_set;

int main(void) { return bus_reset() + bus_open(0, 0) + bus_send(0) + bus_tune(1, 0) + probe(0); }

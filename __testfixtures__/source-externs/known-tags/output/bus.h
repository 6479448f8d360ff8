#ifndef BUS_H
#define BUS_H

struct port;

struct bus {
    struct clock *clock;
};

int bus_reset(void);
struct frame;
struct rate;
struct probe;
struct mode;
int probe(struct probe *result);
int bus_open(struct port *port, struct clock *clock);
int bus_send(struct frame *frame);
int bus_tune(int rate, struct rate *wanted);
int bus_set(struct mode wanted);

#endif

#ifndef BUS_H
#define BUS_H

struct port;

struct bus {
    struct clock *clock;
};

int bus_reset(void);

#endif

#ifndef BUS_H
#define BUS_H

struct scale { int low, high; };

int bus_step(void);

#endif

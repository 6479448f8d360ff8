#ifndef BUS_H
#define BUS_H

extern struct scale { int low, high; } scale;

int bus_step(void);

#endif

#ifndef CLOCK_H
#define CLOCK_H
#define CLOCK_HZ 1
#endif

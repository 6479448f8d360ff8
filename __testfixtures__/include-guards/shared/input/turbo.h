#ifndef CLOCK_H
#define CLOCK_H
#define TURBO
#endif

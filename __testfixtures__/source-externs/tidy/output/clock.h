#ifndef CLOCK_H
#define CLOCK_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

extern uint32_t uptime;
extern int skips;
extern int drift;

/* Starts it. */
void clock_start(void);
struct alarm;
int clock_due(struct alarm *alarm);

#ifdef __cplusplus
}
#endif

#endif

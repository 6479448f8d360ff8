#ifndef CLOCK_H
#define CLOCK_H

extern int ticks;
void tick(void);

#endif

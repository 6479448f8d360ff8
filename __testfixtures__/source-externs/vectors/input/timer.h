#ifndef TIMER_H
#define TIMER_H

extern volatile char ticks;

#endif

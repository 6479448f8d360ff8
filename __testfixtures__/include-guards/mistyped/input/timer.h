#ifndef TIMRE_H
#define TIMER_H
struct timer { int ticks; };
#endif /* TIMRE_H */

#ifndef TIMER_H
#define TIMER_H
struct timer { int ticks; };
#endif /* TIMER_H */

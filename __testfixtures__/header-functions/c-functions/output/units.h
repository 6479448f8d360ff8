#ifndef UNITS_H
#define UNITS_H

int negate(int v);
int units_ready(void);

#ifdef METRIC
/** Tenths of a millimetre. */
int length(int raw); // Rounds down.
#else
int length(int raw);
#endif

int doubled();

int ticket(void);

__attribute__((weak)) void on_idle(void) {}
static inline int same(int v) { return v; }

#endif

#ifndef UNITS_H
#define UNITS_H

int negate(int v);
int units_ready(void);

#ifdef METRIC
/** Tenths of a millimetre. */
int length(int raw) // Rounds down.
{
	/* A } in a comment. */
	return raw  *  5;
}
#else
int length(int raw) { return raw; }
#endif

/* Two's complement. */
int negate(int v) { return -v; }

int doubled(v)
	int v;
{
	return 2 * v;
}

int ticket(void) { static int last; return ++last; }

__attribute__((weak)) void on_idle(void) {}
static inline int same(int v) { return v; }

#endif

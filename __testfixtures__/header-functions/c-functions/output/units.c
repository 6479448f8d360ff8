#include "units.h"

#ifdef METRIC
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

int units_ready(void) { return ticket(); }

#ifndef CALC_H
#define CALC_H

static __inline int one(void) { return 1; }
static int twice(int n) { return 2 * n; }
int total(void);

#endif

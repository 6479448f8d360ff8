#ifndef CALC_H
#define CALC_H

#define inline __inline

static inline int one(void) { return 1; }
static inline int twice(int n) { return 2 * n; }
int total(void);

#endif

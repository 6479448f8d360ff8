#ifndef CALC_H
#define CALC_H
static int twice(int n);

/* Rounds down. */
static inline int half(int n) { return n / 2; }

static inline int twice(int n) { return 2 * n; }
static __attribute__((noinline, unused)) int slow(int n) { return n; }
int calc(void);
#endif

#ifndef RATE
#define RATE 1
#endif
#define TWICE (2 * RATE)
static int hits;
static int hook(void);
static const int rates[] = {TWICE};
static const real halves[] = {3 / (real)2};
static int *const counters[] = {&hits};
static int (*const hooks[])(void) = {hook};
static int *const cells[] = {(int[]){0}};
static const char *const origins[] = {__BASE_FILE__};
#define SUM (rates[0] + (int)(2 * halves[0]) + ++*counters[0] + hooks[0]() + ++*cells[0] + origins[0][0])
int unit(void);

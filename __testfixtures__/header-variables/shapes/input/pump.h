#ifndef PUMP_H
#define PUMP_H

#define STAGES 3
typedef struct { int low, high; } range_t;

/* Litres per minute. */
int flow = 7;                 /* measured */
int (*on_stall)(void), *probe, steps[] = {1, 2, [STAGES - 1] = 4};
char model[] = "P-9";
range_t limits[] = {1, 2, 3, 4};
const char *const names[] = {
    "off", /* first */
    "on",
};
_Thread_local int depth = 9;
struct {
    int count;
} stalls = {5}, spare;
int twice[2][3], pump_ready(void);

#endif

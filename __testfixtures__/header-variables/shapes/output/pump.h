#ifndef PUMP_H
#define PUMP_H

#define STAGES 3
typedef struct { int low, high; } range_t;

/* Litres per minute. */
extern int flow;                 /* measured */
extern int (*on_stall)(void), *probe, steps[3];
extern char model[4];
extern range_t limits[2];
extern const char *const names[2];
extern _Thread_local int depth;
extern struct stalls {
    int count;
} stalls, spare;
extern int twice[2][3];
int pump_ready(void);

#endif

/* The pump. */

#include <stddef.h>
#include "pump.h"

int flow = 7;
int (*on_stall)(void), *probe, steps[] = {1, 2, [STAGES - 1] = 4};
char model[] = "P-9";
range_t limits[] = {1, 2, 3, 4};

const char *const names[] = {
    "off", /* first */
    "on",
};

_Thread_local int depth = 9;
struct stalls stalls = {5}, spare;
int twice[2][3];

/* True once it has primed. */
int pump_ready(void) { return probe == NULL; }

#include <stdint.h>
#include <stdio.h>

/* From the clock. */
extern uint32_t uptime; // milliseconds
void clock_start(void);

#ifdef TRACE
extern int skips;
#endif

extern int unused, drift, opterr;
struct alarm;

int main(void) {
    extern int clock_due(struct alarm *);

    clock_start();
    printf("%d ", (int)uptime + clock_due(0));
#ifdef TRACE
    printf("%d ", skips);
#endif
    printf("%d", drift * opterr);
    return 0;
}

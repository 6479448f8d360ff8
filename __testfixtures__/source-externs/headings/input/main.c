#include <stdio.h>

/* Global variables */
extern int pressure;

/* Local variables */
static int cycles;

/* Function prototypes */
void pump_start(void);

/* Opens the valve. */
void pump_stop(void);

/* Prints the state. */
static void report(void);

int main(void)
{
    pump_start();
    pump_stop();
    report();
    return 0;
}

static void report(void) { printf("%d %d\n", pressure, cycles); }

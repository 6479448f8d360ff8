#include <stdio.h>
#include "pump.h"

/* Local variables */
static int cycles;

/* Function prototypes */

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

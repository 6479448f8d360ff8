#include <stdint.h>
#include "log.h"
#include "adc.h"

static long base;

int levels[CHANNELS];
WORD total;
char raw[sizeof gains];
char field[sizeof(((struct sample *)0)->bytes)];
__typeof__(base) copy;

int log_start(void) { return (int)base; }

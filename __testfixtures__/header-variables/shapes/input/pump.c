/* The pump. */

#include <stddef.h>
#include "pump.h"

/* True once it has primed. */
int pump_ready(void) { return probe == NULL; }

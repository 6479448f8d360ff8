#include <linux/debug.h>
#include "traps.h"
void switch_to(void) { lock_flag = 0; }

#include <linux/debug.h>
#include "traps.h"
int lock_flag;
void show_regs(void) {}

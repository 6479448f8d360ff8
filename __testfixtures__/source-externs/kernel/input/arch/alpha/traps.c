#include <linux/debug.h>
int lock_flag;
void show_regs(void) {}

#include <linux/debug.h>
extern int lock_flag;
void switch_to(void) { lock_flag = 0; }

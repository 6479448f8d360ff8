#include <linux/types.h>
#include <linux/time.h>
extern int cpu_hz;
long tick(void) { return jiffies * cpu_hz; }

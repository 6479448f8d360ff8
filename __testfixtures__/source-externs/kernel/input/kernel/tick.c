#include <linux/types.h>
extern long jiffies;
extern int cpu_hz;
long tick(void) { return jiffies * cpu_hz; }

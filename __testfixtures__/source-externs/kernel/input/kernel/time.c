#include <linux/time.h>
long jiffies;

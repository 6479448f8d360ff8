#include <linux/time.h>
long jiffies;
int zone;

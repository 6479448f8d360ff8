extern long jiffies;
long elapsed(void) { return jiffies; }

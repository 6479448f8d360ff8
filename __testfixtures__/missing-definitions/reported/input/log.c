static int faults;
extern long load;

long log_fault(void) { return faults++ + load; }

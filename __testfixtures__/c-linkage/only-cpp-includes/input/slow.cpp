int slow_sum(void) { return 2; }

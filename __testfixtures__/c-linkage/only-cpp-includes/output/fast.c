int fast_sum(void) { return 1; }

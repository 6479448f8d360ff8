int fast_sum(void);
int slow_sum(void);

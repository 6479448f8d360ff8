static inline int duty(int n) { return n * n; }

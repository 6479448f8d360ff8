static inline int traced(void) { return log_level; }

inline int two() { return 2; }

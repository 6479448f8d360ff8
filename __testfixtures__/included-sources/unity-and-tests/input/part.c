int part(void) { return 2; }

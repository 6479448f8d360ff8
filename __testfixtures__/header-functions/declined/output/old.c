int version(void) { return 2; }
int old_ready(void) { return 1; }

int errors;
int mask = 0x10;
int vendor(void) { return ++errors + mask; }

int retries = 4;
int other(void) { return retries; }

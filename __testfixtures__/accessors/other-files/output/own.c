static int mode = 9;
int own(void) { return mode; }

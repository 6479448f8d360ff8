int quit(void) { return 9; }

int boot_time(void) { return 0; }

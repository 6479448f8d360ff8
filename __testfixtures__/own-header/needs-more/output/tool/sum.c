int checksum(void) { return 2; }

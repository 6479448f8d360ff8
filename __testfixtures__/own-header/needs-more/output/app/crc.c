unsigned short crc_seed(void) { return 1; }

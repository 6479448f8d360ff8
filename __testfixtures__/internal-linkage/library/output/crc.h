int crc_step(int crc, int byte);
int crc_of(const char *text);

u16 crc_seed(void);
int checksum(void);

#ifndef CRC_H
#define CRC_H

int crc(int v) { return v ^ 5; }
int frame(void);

#endif

#ifndef ALL_H
#define ALL_H
#include "crc.c" /* checksums */
void report(void);
#endif

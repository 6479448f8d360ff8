#ifndef ALL_H
#define ALL_H
#include <stdio.h>
#include "crc.h" /* checksums */
void report(void);
#endif

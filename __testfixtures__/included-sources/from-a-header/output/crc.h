#ifndef CRC_H
#define CRC_H

#include <stdint.h>

extern uint8_t seeds[3];
uint8_t crc(uint8_t a);

#endif

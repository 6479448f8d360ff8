#include <stdint.h>
#include <stdio.h>
#include <math.h>
#include "crc.h"

uint8_t seeds[] = {1, 2, 4};

static uint8_t mix(uint8_t a) { return a + seeds[2]; }

uint8_t crc(uint8_t a) { return mix(a); }

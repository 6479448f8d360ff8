#include <stdint.h>
#include "config.h"

uint8_t level = 3;

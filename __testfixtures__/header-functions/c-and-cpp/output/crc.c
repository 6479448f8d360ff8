#include "crc.h"

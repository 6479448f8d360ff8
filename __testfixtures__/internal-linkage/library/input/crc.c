#include "crc.h"

int seed = 5;

int crc_step(int crc, int byte) { return crc ^ byte; }
int crc_of(const char *text) { return crc_step(seed, *text); }

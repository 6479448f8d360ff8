#include <vector_unit.h>

int mix(uint8_t byte) { return byte; }

#include "types.h"

int mix(uint8_t byte);

int main(void) { return mix(0); }

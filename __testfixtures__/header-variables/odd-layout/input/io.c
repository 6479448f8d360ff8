#include "io.h" // ours
void io_init(void) {}

#include "log.c"
#include "ring.c"
int main(void) { log_line(); return lines + ring[RING_SIZE - 1]; }

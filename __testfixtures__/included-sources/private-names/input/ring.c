#define RING_SIZE 4
int ring[RING_SIZE];

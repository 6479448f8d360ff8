#include "pool.h"
#include "queue.h"

int main(void) { return pool_size() + queue_length(); }

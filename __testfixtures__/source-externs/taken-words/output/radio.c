#include "radio.h"

struct packet;
struct band;

int radio_start(void) { return 0; }
int radio_send(struct packet *out) { return out != 0; }
int radio_tune(struct band *wanted) { return wanted != 0; }
int radio_sum(int size, int values[size]) { return values[size - 1]; }
int radio_fail(int errno) { return errno; }

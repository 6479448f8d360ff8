#include "rx.h"
int errors;
int timeout, retries, backoff = 1;
char line[32];
char word[4];
int rx_poll(void) { errors++; line[31] = 1; retries++; return sizeof word; }

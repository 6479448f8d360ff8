#include "rx.h"
int errors;
extern int timeout;
int retries, backoff = 1;
char line[32];
extern char word[4];
int rx_poll(void) { errors++; line[31] = 1; retries++; return sizeof word; }

#include "keys.h"

const char stale[] = "s";

const char *key(int which) { return which == 0 ? none : which == 1 ? any : all; }
int is_stale(void) { return stale[0]; }

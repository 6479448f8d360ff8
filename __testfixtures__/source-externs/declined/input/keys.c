#include "keys.h"
int keys_scan(void) { return keys_down; }

#include <stdio.h>
#include "msg.h"

const int powers[] = {1, 10, 100};

void write_int(int n) { printf("%d", n); }

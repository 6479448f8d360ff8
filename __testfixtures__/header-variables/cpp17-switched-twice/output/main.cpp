#include <stdio.h>
#define STATE_OWNER
#include "state.h"
void walk();
void run();
int main() { walk(); run(); printf("%d", steps); }

#include "ops.h"
int main(void) { return ops.run() + level; }

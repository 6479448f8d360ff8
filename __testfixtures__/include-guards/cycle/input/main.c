#include "node.h"
int main(void) { return 0; }

#include "unpack.h"

int main(void) { return unpack(1); }

#define STATIC static
#include "unpack.c"

int main(void) { return unpack(1); }

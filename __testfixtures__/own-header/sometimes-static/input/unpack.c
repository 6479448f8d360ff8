#ifndef STATIC
#define STATIC
#endif

STATIC int unpack(int word) { return word >> 1; }

#ifndef BITS_H
#define BITS_H

static int low(int n) { return n & 3; }

#endif

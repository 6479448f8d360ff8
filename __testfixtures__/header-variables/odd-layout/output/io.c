#include "io.h" // ours

int a = 1;
int b = 2;
int c /* third */ = 3;

unsigned long
d // fourth
  = 4;

int e = \
  5;

int f[] = {
#ifdef EXTRA
  9,
#endif
  6
};

void io_init(void) {}

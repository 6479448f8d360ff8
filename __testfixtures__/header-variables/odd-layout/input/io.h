#ifndef IO_H
#define IO_H
int a = 1; int b = 2; void io_init(void); int c /* third */ = 3;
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
#endif

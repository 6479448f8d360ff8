#include <stdio.h>
#include "vars.h"
#define BUMP(x) ((x)++)
#define C c
#define NAME(x) #x
int main(void) {
  int *p = &a;
  BUMP(b);
  C = 2;
  table[e++] = 1;
  printf("%d", *p + b + c + get_d() + table[0] + (NAME(f)[0] == 'f'));
  return 0;
}

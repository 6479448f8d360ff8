#include <stdio.h>
#include "mode.h"
int old(void), own(void);
int main(void) {
  set_mode(3);
  { int mode = 1; (void)mode; }
  printf("%d %d %d", get_mode(), old(), own());
  return 0;
}

#include <stdio.h>
#include "ticket.h"

int main(void) {
  serve();
  return printf("%d%c", take(), digit(1)) < 0;
}

#include <stdio.h>
#include "timer.h"
#include "timer.h"
#include "uart.h"
#include "trace.h"
int main(void) {
#if defined(UART_H_) && defined(TRACE)
  printf("1");
#endif
  return 0;
}

#include "log.h"
#include "uart.h"

int dropped;
#ifndef BAUD
int divider = 1;
#endif

int uart_divider(void) { return DIVIDER + dropped; }

#include "log.h"
#include "uart.h"
int uart_divider(void) { return DIVIDER + dropped; }

#include "uart.h"
long uart_baud = UART_BAUD;
int uart_open(uart_handler handler) { return handler == 0; }

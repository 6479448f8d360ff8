#if !defined(UART_H)
#define UART_H_
struct uart { int baud; };
#endif

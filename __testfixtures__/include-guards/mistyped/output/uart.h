#if !defined(UART_H_)
#define UART_H_
struct uart { int baud; };
#endif

/* The serial port. */
#ifndef UART_H
#define UART_H

#include <stdint.h>

#define UART_BAUD 9600

#ifdef __cplusplus
extern "C" {
#endif

/** Called for each byte. */
typedef void (*uart_handler)(uint8_t);

extern long uart_baud;
int uart_open(uart_handler handler);

#ifdef UART_DMA
void uart_flush(void);
#endif

#ifdef __cplusplus
}
#endif

#endif /* UART_H */

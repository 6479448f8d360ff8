#pragma once
#ifdef BAUD
#define DIVIDER BAUD
#else
int divider = 1;
#define DIVIDER divider
#endif
int uart_divider(void);

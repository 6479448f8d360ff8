#pragma once
#ifdef BAUD
#define DIVIDER BAUD
#else
extern int divider;
#define DIVIDER divider
#endif
int uart_divider(void);

#include <stdio.h>
#include "log.h"
#include "uart.h"
int main(void) {
#ifdef LOGGING
    log_open();
#endif
    printf("%d %d", level, uart_divider());
    return 0;
}

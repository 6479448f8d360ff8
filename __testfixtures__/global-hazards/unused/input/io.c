#include "io.h"
int retries;
int by_macro, by_script, rx_count;
__attribute__((used)) int stamp;
int poll_once(void) { return 0; }
int drain(void) { return 0; }
int debug_only(void) { return 0; }
void UART_IRQHandler(void) {}
int _write(void) { return 0; }

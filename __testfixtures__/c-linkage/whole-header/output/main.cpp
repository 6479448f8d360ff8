#include <stdio.h>
#include "uart.h"
int main() { printf("%d %ld", uart_open(0), uart_baud); }

#include <stdio.h>
int device;
void serial_start(void) { printf("%d", ++device); }

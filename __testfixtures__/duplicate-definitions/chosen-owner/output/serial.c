#include <stdio.h>
extern int device;
void serial_start(void) { printf("%d", ++device); }

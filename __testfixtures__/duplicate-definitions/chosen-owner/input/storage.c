#include <stdio.h>
int device;
void storage_start(void) { printf("%d", ++device); }

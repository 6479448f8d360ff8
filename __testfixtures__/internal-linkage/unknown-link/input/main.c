#include <stdio.h>

int count;

int main(void) { printf("%d", ++count); return 0; }

#include <stdio.h>
#ifdef ALONE
#define HEAP_OWNER
#endif
#include "heap.h"
#include "pins.h"
#include "twice.h"
#define STORAGE
#include "twice.h"

int main(void) { printf("%d", pins + heap_top + twice); return 0; }

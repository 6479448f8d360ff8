#include "bits.h"

extern inline int proper(void);

int is_compared(int (*f)(void)) { return counted() && f == compared; }

#include "bits.h"

int counted(void) { static int n; return ++n; }
extern inline int forgotten(void);
extern inline int compared(void);

extern inline int proper(void);

int is_compared(int (*f)(void)) { return counted() && f == compared; }

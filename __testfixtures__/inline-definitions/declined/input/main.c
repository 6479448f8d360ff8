#include "pins.h"
extern int (*hook)(void);
int main(void) { return by_macro() + (hook == hooked); }

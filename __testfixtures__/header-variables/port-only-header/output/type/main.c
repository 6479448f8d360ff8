#ifdef F4
#include "f4/chip.h"
#include "f4/usb.h"
#endif
int main(void) { return 0; }

#ifdef F4
/* Only this chip has USB. */
#include "f4/usb.h"
#endif
int main(void) { return 0; }

#ifdef F4
/* Only this chip has USB. */
#include "f4/usb.h"
#endif
#include "f4/usb.h"

int plain_state;

int main(void) { return 0; }

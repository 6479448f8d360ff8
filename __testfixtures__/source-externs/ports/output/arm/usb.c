#include "usb.h"
int usb_address(void) { return 6; }

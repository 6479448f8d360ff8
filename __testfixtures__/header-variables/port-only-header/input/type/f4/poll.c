#include "chip.h"
#include "usb.h"
void usb_poll_handler(void) { type_state = 1; }

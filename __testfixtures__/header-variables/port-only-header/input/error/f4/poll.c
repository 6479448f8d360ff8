/* USB poll. */
#include "usb.h"
void usb_poll_handler(void) { error_state = 1; }

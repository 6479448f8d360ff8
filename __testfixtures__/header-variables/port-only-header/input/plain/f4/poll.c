/* USB poll. */
#include "usb.h"
void usb_poll_handler(void) { plain_state = 1; }

/* USB poll. */
#include "usb.h"
void usb_poll_handler(void) { path_state = 1; }

/* USB irq. */
#include "usb.h"
void usb_irq_handler(void) { path_state = 1; }

/* USB irq. */
#include "usb.h"
void usb_irq_handler(void) { plain_state = 1; }

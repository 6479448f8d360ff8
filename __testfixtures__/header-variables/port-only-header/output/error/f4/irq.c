/* USB irq. */
#include "usb.h"
void usb_irq_handler(void) { error_state = 1; }

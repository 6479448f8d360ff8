#include "chip.h"
#include "usb.h"
void usb_irq_handler(void) { type_state = 1; }

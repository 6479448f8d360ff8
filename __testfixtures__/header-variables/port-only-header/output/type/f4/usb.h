#ifndef USB_H
#define USB_H
reg_t type_state;
#endif

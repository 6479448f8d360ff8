#ifndef USB_H
#define USB_H
int plain_state;
#endif

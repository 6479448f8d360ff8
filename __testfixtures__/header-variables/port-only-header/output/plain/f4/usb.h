#ifndef USB_H
#define USB_H
extern int plain_state;
#endif

#ifndef USB_H
#define USB_H
#ifndef F4
#error This is for the F4
#endif
int error_state;
#endif

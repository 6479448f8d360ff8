#pragma once
#ifndef USB
#error Only with USB
#endif
int usb_address(void);

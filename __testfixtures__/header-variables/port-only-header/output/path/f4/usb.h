#ifndef USB_H
#define USB_H
#include "otg.h"
int path_state;
#endif

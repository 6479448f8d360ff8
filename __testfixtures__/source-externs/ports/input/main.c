#include <stdio.h>
#include "hal.h"
extern int hal_id;
int main(void) {
    hal_init();
    printf("%d", hal_id);
#ifdef USB
    extern int usb_address(void);
    printf(" %d", usb_address());
#endif
    return 0;
}

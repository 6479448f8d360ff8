#include <stdio.h>
#include "hal.h"
#ifdef USB
#include "arm/usb.h"
#endif
int main(void) {
    hal_init();
    printf("%d", hal_id);
#ifdef USB
    printf(" %d", usb_address());
#endif
    return 0;
}

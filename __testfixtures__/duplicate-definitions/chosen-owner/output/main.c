#include <stdio.h>
void serial_start(void);
void storage_start(void);
int main(void) {
#ifdef SERIAL
    serial_start();
#endif
#ifdef STORAGE
    storage_start();
#endif
    return 0;
}

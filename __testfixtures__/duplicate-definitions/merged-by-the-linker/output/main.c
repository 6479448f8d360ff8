#include <stdio.h>
#include "rx.h"

extern char line[32];
extern int timeout;
extern int retries;
void tx_send(void);

int main(void) {
    int size = rx_poll();
    tx_send();
    printf("%d %d %d %d", size + line[0], timeout, retries, errors);
    return 0;
}

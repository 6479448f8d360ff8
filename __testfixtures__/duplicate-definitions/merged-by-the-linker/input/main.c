#include <stdio.h>
#include "rx.h"

/* Counted by the receiver. */
int errors;

char line[2];
int timeout;
int retries;
void tx_send(void);

int main(void) {
    int size = rx_poll();
    tx_send();
    printf("%d %d %d %d", size + line[0], timeout, retries, errors);
    return 0;
}

#include <stdio.h>
#include "pump.h"

#define COUNT(a) (int)(sizeof a / sizeof *a)

int main(void) {
    printf("%d %d %d %d ", COUNT(steps), COUNT(model), (int)sizeof twice[0], COUNT(limits));
    printf("%d %d %d %d", COUNT(names) * 3, flow * pump_ready(), depth, stalls.count + spare.count);
    return 0;
}

#include "radio.h"

struct packet;
struct band;

extern int radio_send(struct packet *out);
extern int radio_tune(struct band *wanted);
extern int radio_sum(int size, int values[size]);
extern int radio_fail(int errno);

int main(void)
{
    int zero = 0;
    return radio_send(0) + radio_tune(0) + radio_sum(1, &zero) + radio_fail(0);
}

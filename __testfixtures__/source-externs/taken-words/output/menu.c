#include <errno.h>
#define band 2
#define size 3
#include "radio.h"

union packet {
    char bytes[size];
};

int menu(void) { return radio_start() + band + (int)sizeof(union packet); }

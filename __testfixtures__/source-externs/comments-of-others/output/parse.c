#include "msg.h"

/*
  utility functions
*/

static int scale(int n) { return powers[n]; }

int main(void)
{
    write_int(scale(2));
    return 0;
}

#include <stdint.h>
#include "log.h"
#include "adc.h"

static long base;

extern __typeof__(base) copy;

int main(void)
{
    return log_start() + levels[0] + total + raw[0] + field[0] + (int)(copy + base);
}

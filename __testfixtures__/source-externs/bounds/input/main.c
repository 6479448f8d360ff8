#include <stdint.h>
#include "log.h"
#include "adc.h"

static long base;

extern int levels[CHANNELS];
extern WORD total;
extern char raw[sizeof gains];
extern char field[sizeof(((struct sample *)0)->bytes)];
extern __typeof__(base) copy;

int main(void)
{
    return log_start() + levels[0] + total + raw[0] + field[0] + (int)(copy + base);
}

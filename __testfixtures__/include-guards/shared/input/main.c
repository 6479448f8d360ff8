#include <stdio.h>
#include "adc.h"
#include "dac.h"
#include "clock.h"
#include "turbo.h"
#include "board.h"
#include "config.h"
int main(void) {
#ifndef TURBO
  printf("slow %d", PINS + DAC_BITS);
#endif
  return 0;
}

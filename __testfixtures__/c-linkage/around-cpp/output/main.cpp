#include <stdio.h>
#include "adc.h"
int main() { printf("%d %d %d %d %d", adc_first(), adc_second(2), adc_as<int>(), adc_second("x"), adc_done()); }

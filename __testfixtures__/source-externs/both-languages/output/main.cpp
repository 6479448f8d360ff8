#include <cstdio>
#include "adc.h"
#include "dma.h"
int main() { std::printf("%d %d %d", adc_read(), adc_scale(), dma_start()); }

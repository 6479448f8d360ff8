#include <cstdio>
extern "C" int adc_read(void);
extern "C" int adc_scale(void);
extern "C" int dma_start(void);
int main() { std::printf("%d %d %d", adc_read(), adc_scale(), dma_start()); }

#include "dma.h"
extern int on_done(int);
int dma_start(void) { return on_done(DMA_CHANNELS); }

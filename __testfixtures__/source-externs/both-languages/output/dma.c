#include "dma.h"
#include "events.h"
int dma_start(void) { return on_done(DMA_CHANNELS); }

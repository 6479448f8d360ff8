#ifndef DMA_H
#define DMA_H
#ifdef __cplusplus
extern "C" {
#endif

#define DMA_CHANNELS 4

int dma_start(void);

#ifdef __cplusplus
}
#endif
#endif

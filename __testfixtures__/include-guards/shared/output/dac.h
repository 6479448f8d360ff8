#ifndef DAC_H
#define DAC_H
#define DAC_BITS 0
#endif // DAC_H

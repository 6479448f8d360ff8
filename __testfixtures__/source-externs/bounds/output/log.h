#ifndef LOG_H
#define LOG_H

#include <stdint.h>
#include "adc.h"

#define CHANNELS (LAST_CHANNEL + 1)
#define WORD uint16_t

extern int levels[CHANNELS];
extern WORD total;
extern char raw[sizeof gains];
extern char field[sizeof(((struct sample *)0)->bytes)];
int log_start(void);

#endif

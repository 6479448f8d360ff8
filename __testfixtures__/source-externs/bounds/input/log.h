#ifndef LOG_H
#define LOG_H

#define CHANNELS (LAST_CHANNEL + 1)
#define WORD uint16_t

int log_start(void);

#endif

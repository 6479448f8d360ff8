#ifndef LOG_H
#define LOG_H

void log_start(void);

#endif

#ifndef LOG_H
#define LOG_H
void log_open(void);
#endif

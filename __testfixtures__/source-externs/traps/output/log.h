#ifndef LOG_H
#define LOG_H
extern int log_level;
extern int rx_count;
void log_open(void);
#endif

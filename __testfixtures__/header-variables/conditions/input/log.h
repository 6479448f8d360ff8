#ifndef LOG_H
#define LOG_H
int dropped;
#ifdef LOGGING
int level = 3;
void log_open(void);
#else
#define level 0
#endif
#endif

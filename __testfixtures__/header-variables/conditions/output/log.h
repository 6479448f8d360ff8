#ifndef LOG_H
#define LOG_H
extern int dropped;
#ifdef LOGGING
extern int level;
void log_open(void);
#else
#define level 0
#endif
#endif

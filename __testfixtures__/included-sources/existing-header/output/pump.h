#ifndef PUMP_H
#define PUMP_H
extern int pump_rate;
void pump_start(void);
#endif

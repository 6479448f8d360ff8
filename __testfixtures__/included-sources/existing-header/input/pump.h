#ifndef PUMP_H
#define PUMP_H
void pump_start(void);
#endif

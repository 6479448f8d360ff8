#ifndef PUMP_H
#define PUMP_H

extern int pressure;

void pump_start(void);
void pump_stop(void);

#endif

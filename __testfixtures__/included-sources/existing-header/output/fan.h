#ifndef FAN_H
#define FAN_H
int fan_speed(void);
#endif

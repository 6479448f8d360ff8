#ifndef MOTOR_H
#define MOTOR_H

#define STORAGE extern
STORAGE int speed;
#undef STORAGE
#define STORAGE
STORAGE int ticks;

void step(void);

#endif

extern int speed;
extern int mode;
extern int fault;
int fan_speed(void);

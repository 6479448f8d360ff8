int speed;
int mode;
extern int fault;
int fault;
int fan_speed(void);

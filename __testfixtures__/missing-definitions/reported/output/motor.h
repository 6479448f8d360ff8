struct gear;
extern const int top_speed;
extern int ramp[];
extern struct gear gear;
extern int faults;
extern int load;
void motor_stop(void);

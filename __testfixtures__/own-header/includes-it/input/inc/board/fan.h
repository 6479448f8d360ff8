int fan_speed(void);

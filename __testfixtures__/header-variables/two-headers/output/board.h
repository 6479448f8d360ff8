extern int speed;

int speed = 40;
